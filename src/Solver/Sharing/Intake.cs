using ActorSat.Solver.Sharing.Rewards;
using ActorSat.Solver.Sharing.Stores;

namespace ActorSat.Solver.Sharing;

/// <summary>Stands between other workers and the engine: filters what arrives, imports the rest, and notes its fate.</summary>
internal sealed class Intake
{
    private const int Tags = byte.MaxValue;

    private readonly SharingOptions options;
    private readonly EngineImports engine;
    private readonly Store store;
    private readonly bool appraise;
    private readonly AgedBloomFilter known;
    private readonly AgedBloomFilter? deleted;
    private readonly int[] unreportedUses = new int[Tags + 1];
    private long used;

    public Intake(SharingOptions options, EngineImports engine, Store store)
    {
        (this.options, this.engine, this.store) = (options, engine, store);
        appraise = Parts.Create<Reward>(options.Reward, options).NeedsAppraisal;
        known = new AgedBloomFilter(options.FilterClauses);
        if (!options.FilterDeleted)
            return;
        deleted = new AgedBloomFilter(options.FilterClauses);
        engine.ReportForgotten(hash =>
        {
            deleted.Add(hash);
            store.Delete(hash);
        });
    }

    /// <summary>Clauses that passed the filters.</summary>
    public long Accepted { get; private set; }

    /// <summary>How many imported clauses have taken part in a conflict.</summary>
    public long CountUsed()
    {
        for (int tag = 1; tag <= Tags; tag++)
            CollectUses((byte)tag);
        return used;
    }

    /// <summary>Notes a clause that the engine learned. False if it had been seen, and so is no news to others.</summary>
    public bool NoteOwn(SharedClause clause) => known.Add(clause.Hash);

    public Delivery Take(int from, IReadOnlyList<SharedClause> clauses)
    {
        // Workers 255 apart share a tag, which only blurs their rewards.
        byte tag = (byte)(1 + from % Tags);
        var accepted = new List<Arrival>(clauses.Count);
        var deletedGlues = store.TakeDeletedGlues(from);
        int literals = 0;
        foreach (var clause in clauses)
        {
            literals += clause.Size;
            if (deleted?.Contains(clause.Hash) == true || !known.Add(clause.Hash))
                continue;
            accepted.Add(Describe(clause));
            if (deleted is not null && !engine.WouldImport(clause))
            {
                deleted.Add(clause.Hash);
                deletedGlues.Add(clause.Glue);
                continue;
            }
            engine.Import(clause, Math.Min(clause.Glue + options.GluePenalty, byte.MaxValue), tag);
            store.AddReceived(clause, from);
        }
        Accepted += accepted.Count;
        CollectUses(tag);
        int uses = unreportedUses[tag];
        unreportedUses[tag] = 0;
        return new Delivery(from, accepted) { Literals = literals, DeletedGlues = deletedGlues, Uses = uses };
    }

    private Arrival Describe(SharedClause clause)
    {
        if (!appraise)
            return new Arrival(clause.Size, clause.Glue);
        double[] activities = new double[clause.Size];
        return new Arrival(clause.Size, clause.Glue, engine.Appraise(clause, activities), activities);
    }

    private void CollectUses(byte tag)
    {
        int uses = engine.TakeFirstUses(tag);
        unreportedUses[tag] += uses;
        used += uses;
    }
}
