using ActorSat.Solver.Core;

namespace ActorSat.Solver.Simplification;

/// <summary>
/// Failed-literal probing: a literal whose full propagation conflicts is false. Only roots of the binary implication
/// graph are tried, since a root fails whenever something below it does. Each run goes on where the last one stopped.
/// See Lynce and Marques-Silva: Probing-Based Preprocessing Techniques for Propositional Satisfiability.
/// </summary>
internal sealed class FailedLiterals(SolverState state)
{
    private readonly Assignment assignment = state.Assignment;
    private readonly Clock clock = state.Clock;
    private readonly Budget budget = state.NewBudget(state.Options.ProbeEffort);
    private int cursor;
    private int pass;

    public IEnumerable<Step> Run()
    {
        long deadline = clock.Ticks + budget.Draw();
        int count = 2 * state.Variables.Count;
        for (int tried = 0; tried < count && clock.Ticks < deadline && !state.Root.Refuted; tried++)
        {
            cursor = (cursor + 1) % count;
            pass += cursor == 0 ? 1 : 0;
            bool ours = state.Variables.IsActive(Lit.Var(cursor))
                && state.WorkPartition.Include(state.Names.Outside(cursor), pass);
            if (ours && InBinary(Lit.Not(cursor)) && !InBinary(cursor))
                Probe(cursor);
            if (clock.Glance(tried))
                yield return Step.Pause;
        }
    }

    private bool InBinary(int literal)
    {
        clock.Ticks++;
        return state.Watches[literal] is [{ IsBinary: true }, ..];
    }

    private void Probe(int literal)
    {
        assignment.Decide(literal);
        bool failed = !state.Propagator.Propagate();
        assignment.Undo(0);
        if (!failed)
            return;
        state.Counters.FailedLiterals++;
        state.Root.Fix(Lit.Not(literal));
        state.Root.Propagate();
    }
}
