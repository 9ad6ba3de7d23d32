using ActorSat.Solver.Memory;
using ActorSat.Solver.Sharing;

namespace ActorSat.Solver.Core;

/// <summary>
/// What is known for good: the units at decision level 0, or that the formula is unsatisfiable. Each unit is recorded
/// (logged, exported and marked) before any decision is made and before its reason can be deleted.
/// </summary>
internal sealed class RootLevel(SolverState state)
{
    private readonly Assignment assignment = state.Assignment;
    private int recorded;

    public bool Refuted { get; private set; }

    /// <summary>Logs the empty clause, which must follow by unit propagation.</summary>
    public void Refute()
    {
        if (!Refuted)
            state.Proof.Add();
        Refuted = true;
    }

    /// <summary>Fixes a literal that follows by reverse unit propagation. It is not propagated yet.</summary>
    public void Fix(int literal)
    {
        Invariant.Holds(assignment.Level == 0);
        if (assignment[literal] == 0)
        {
            assignment.Assign(literal, Reason.None);
            RecordUnits();
        }
        else if (assignment[literal] < 0)
        {
            state.Proof.Add(literal);
            Refute();
        }
    }

    public void AddUnitOrEmpty(ReadOnlySpan<int> clause)
    {
        if (clause.IsEmpty)
            Refute();
        else
            Fix(clause[0]);
    }

    /// <summary>Propagates the units over the watches. False if the formula is refuted.</summary>
    public bool Propagate()
    {
        Invariant.Holds(assignment.Level == 0);
        if (!Refuted && !state.Propagator.Propagate())
            Refute();
        RecordUnits();
        return !Refuted;
    }

    /// <summary>As <see cref="Propagate"/>, for when there may be millions of units.</summary>
    public IEnumerable<Step> PropagateInSlices()
    {
        while (!Refuted && assignment.Propagated < assignment.Count)
        {
            if (!state.Propagator.Propagate(state.Clock.SliceEnd))
                Refute();
            RecordUnits();
            if (state.Clock.SliceOver)
                yield return Step.Pause;
        }
    }

    public void RecordUnits()
    {
        for (; recorded < assignment.Count; recorded++)
        {
            int literal = assignment.Trail[recorded];
            state.Proof.Add(literal);
            state.Exports.Offer([literal], SharedClause.FactGlue);
            state.Variables.Deactivate(Lit.Var(literal));
            state.Counters.Fixed++;
            ref var info = ref assignment.Info[Lit.Var(literal)];
            (info.Marks, info.Reason) = (Marks.Fixed, Reason.None);
        }
    }

    /// <summary>Unassigns the fixed variables, which no clause mentions any more.</summary>
    public void ForgetUnits()
    {
        assignment.Clear();
        recorded = 0;
    }
}
