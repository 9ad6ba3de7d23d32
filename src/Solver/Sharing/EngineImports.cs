using ActorSat.Solver.Core;
using ActorSat.Solver.Search;

namespace ActorSat.Solver.Sharing;

/// <summary>An engine as a sharing policy sees it: it takes clauses in, and says what became of them.</summary>
/// <param name="rename">If the engine has other numbers for the variables. Null is for a clause with an unknown one.</param>
internal sealed class EngineImports(SearchLoop search, RoutineRunner routines, Func<SharedClause, SharedClause?>? rename = null)
{
    /// <summary>If set, it gets the hash of each clause that is queued.</summary>
    public List<ulong>? Hashes { get; set; }

    /// <summary>Queues a clause for the next slice.</summary>
    /// <param name="clause">It must follow from the formula, and be in the proof for good.</param>
    /// <param name="glue">What it counts as until it is used here.</param>
    /// <param name="source">A tag for <see cref="TakeFirstUses"/>, or 0.</param>
    public void Import(SharedClause clause, int glue, byte source = 0)
    {
        Hashes?.Add(clause.Hash);
        if (Own(clause) is { } own)
            search.Importer.Enqueue(own, glue, source);
    }

    /// <summary>False if an import would drop the clause: it is true for good, or has an eliminated variable.</summary>
    public bool WouldImport(SharedClause clause) => Own(clause) is { } own && (!routines.Idle || search.Importer.Wants(own));

    /// <summary>How many clauses imported under a tag have taken part in their first conflict since the last call.</summary>
    public int TakeFirstUses(byte source)
    {
        int uses = search.Analyzer.FirstUses[source];
        search.Analyzer.FirstUses[source] = 0;
        return uses;
    }

    /// <summary>Judges another worker's clause by this engine's trail and scores, and returns its glue here.</summary>
    /// <param name="clause">It is not imported.</param>
    /// <param name="activities">Empty, or gets each literal's activity from 0 to 1; 0 for one that has left the search.</param>
    public int Appraise(SharedClause clause, Span<double> activities) =>
        routines.Idle && Own(clause) is { } own
            ? search.Appraiser.Appraise(own, activities)
            : Appraiser.Unseen(clause, activities);

    /// <summary>From now on the hash of each imported or exported clause that a reduction forgets goes here.</summary>
    /// <remarks>Under other numbers the hashes would mean nothing, so then none does.</remarks>
    public void ReportForgotten(Action<ulong> forgotten) => search.Reducer.Forgotten = rename is null ? forgotten : null;

    private SharedClause? Own(SharedClause clause) => rename is null ? clause : rename(clause);
}
