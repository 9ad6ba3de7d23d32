using ActorSat.Solver.Memory;
using ActorSat.Solver.Sharing;

namespace ActorSat.Solver.Core;

/// <summary>Which learned clauses an engine offers to others: those up to a size that are either short or of low glue.</summary>
internal sealed record ExportLimits(int Size, int Glue, int ShortSize);

/// <summary>The clauses that the engine has offered since they were last taken. It allocates nothing until then.</summary>
internal sealed class ExportQueue(NativeHeap heap, VariableNames names)
{
    // An incremental engine may search for long before anybody takes them.
    private const int MostWaitingWords = 1 << 17;

    // Each entry is its size, its glue, then its outside literals.
    private readonly NativeList<int> entries = new(heap);

    /// <summary>Null while the engine works alone.</summary>
    public ExportLimits? Limits { get; set; }

    /// <summary>Set where shared and invented variables mix, so that whoever takes the clauses must tell them apart.</summary>
    public bool AnyVariable { get; set; }

    /// <summary>Hears of every clause that is offered, in the engine's own literals.</summary>
    public Action<ReadOnlySpan<int>>? Listener { get; set; }

    /// <summary>Queues a clause if it is good enough and has no invented variable. Tells whether it did.</summary>
    public bool Offer(ReadOnlySpan<int> clause, int glue)
    {
        Listener?.Invoke(clause);
        if (Limits is not { } limits)
            return false;
        bool good = clause.Length <= limits.Size && (glue <= limits.Glue || clause.Length <= limits.ShortSize);
        if (!(good && entries.Count < MostWaitingWords) && glue != SharedClause.FactGlue)
            return false;
        int start = entries.Count;
        entries.Add(clause.Length);
        entries.Add(glue);
        foreach (int literal in clause)
        {
            entries.Add(names.Outside(literal));
            if (Math.Abs(entries.Last) > names.SharedCount && !AnyVariable)
            {
                entries.Truncate(start);
                return false;
            }
        }
        return true;
    }

    public void TakeInto(List<SharedClause> taken)
    {
        for (int at = 0; at < entries.Count; at += 2 + entries[at])
            taken.Add(new SharedClause(entries.Span.Slice(at + 2, entries[at]), entries[at + 1]));
        entries.Clear();
    }
}
