using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ActorSat.Solver.Checking;

/// <summary>The clauses that the refutation is known to depend on. It only grows.</summary>
internal sealed unsafe class ProofCore(ProofClauses clauses, ProofTrail trail, CoreFirstPropagator propagator)
{
    private readonly Stack<uint> pending = [];

    // Most proofs have no RAT step, so occurrences are indexed only when one asks.
    private readonly List<uint> unindexed = [];
    private readonly Dictionary<int, List<uint>> occurrences = [];

    /// <summary>Records a clause that was marked as core before it was attached.</summary>
    public void Register(uint clause) => unindexed.Add(clause);

    /// <summary>Adds a clause whose literals are all assigned, and every clause behind those assignments.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddWithReasons(uint start)
    {
        pending.Push(start);
        while (pending.TryPop(out uint clause))
        {
            if (!clauses[clause]->IsCore)
            {
                propagator.Promote(clause);
                Register(clause);
            }
            foreach (int literal in clauses.LiteralsOf(clause))
            {
                ref var assignment = ref trail.AssignmentOf(literal);
                if (!assignment.IsJustified && assignment.Reason != ProofClauses.None && assignment.Reason != clause)
                    pending.Push(assignment.Reason);
                assignment.IsJustified = true;
            }
        }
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
