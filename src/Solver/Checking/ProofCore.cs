using System.Runtime.InteropServices;

namespace ActorSat.Solver.Checking;

/// <summary>One thread's view of the clauses that the refutation is known, or likely, to depend on. It only grows.</summary>
internal sealed unsafe class ProofCore(ProofClauses clauses, CoreFirstPropagator propagator)
{
    // Most proofs have no RAT step, so occurrences are indexed only when one asks.
    private readonly List<uint> unindexed = [];
    private readonly Dictionary<int, List<uint>> occurrences = [];

    public void Add(uint clause)
    {
        if (clauses[clause]->IsCore)
            return;
        propagator.Promote(clause);
        NoteActive(clause);
    }

    /// <summary>To be called when a clause is attached.</summary>
    public void NoteActive(uint clause)
    {
        if (clauses[clause]->IsCore && clauses[clause]->IsActive)
            unindexed.Add(clause);
    }

    /// <summary>The active core clauses that hold a literal. Valid until the next call, even if the core grows.</summary>
    public ReadOnlySpan<uint> ClausesWith(int literal)
    {
        // A core clause that became inactive stays so: the forward pass deleted it, or the backward pass has passed it.
        foreach (uint clause in unindexed)
        {
            if (!clauses[clause]->IsActive)
                continue;
            foreach (int member in clauses.LiteralsOf(clause))
                (CollectionsMarshal.GetValueRefOrAddDefault(occurrences, member, out _) ??= []).Add(clause);
        }
        unindexed.Clear();
        if (!occurrences.TryGetValue(literal, out var found))
            return [];
        found.RemoveAll(clause => !clauses[clause]->IsActive);
        return CollectionsMarshal.AsSpan(found);
    }
}
