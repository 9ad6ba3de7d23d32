using ActorSat.Solver.Core;
using ActorSat.Solver.Memory;

namespace ActorSat.Solver.Simplification;

/// <summary>
/// SAT sweeping: asks a small solver which literals near a variable are constant or equivalent (Biere, Fazekas, Fleury
/// and Froleyks: Clausal Equivalence Sweeping). It finds what congruence closure misses when two circuits compute the same
/// thing in different ways. Each time that every variable has had its turn, the environments grow.
/// </summary>
internal sealed class Sweeping(SolverState state, Occurrences occurrences, Substitution substitution, SubSolver solver)
{
    private const int FurthestReach = 4;
    private const int MostConflicts = 500;

    private readonly Clock clock = state.Clock;
    private readonly Budget budget = state.NewBudget(state.Options.SweepEffort);
    private readonly Backoff backoff = new();

    // Variables to visit, the next one last, each below a key to sort by.
    private readonly NativeList<long> agenda = new(state.Heap);
    private int pass;

    public IEnumerable<Step> Run(WorkPartition part)
    {
        if (!backoff.TakeTurn())
            yield break;
        yield return clock.Pass(state.Variables.Count, (from, to) => ListVariables(from, to, part));
        agenda.Span.Sort();
        agenda.Span.Reverse();
        long deadline = clock.Ticks + budget.Draw(), found = state.Counters.Swept, visited = 0;
        using var environment = new Excerpt(state);
        var surroundings = new Surroundings(state, occurrences, environment);
        using var candidates = new SweepCandidates(state, solver, environment);
        while (agenda.Count > 0 && clock.Ticks < deadline && !state.Root.Refuted)
        {
            int variable = (int)agenda.Pop();
            if (!state.Variables.IsActive(variable))
                continue;
            visited++;
            state.Variables.Set(variable, VariableTraits.Swept);
            surroundings.Gather(variable, Math.Min(pass, FurthestReach));
            yield return Step.Call(Sweep(environment, candidates, deadline));
        }
        if (agenda.Count == 0)
        {
            pass++;
            state.Variables.UnsetOnAll(VariableTraits.Swept);
        }
        agenda.Dispose();
        backoff.Report(1000 * (state.Counters.Swept - found) > visited);
    }

    /// <summary>Variables with few clauses come first. No budget lasts for more than the first so many.</summary>
    private void ListVariables(int from, int to, WorkPartition part)
    {
        for (int variable = from; variable < to && agenda.Count < 1 << 18; variable++)
        {
            if (state.Variables.Has(variable, VariableTraits.Swept | VariableTraits.Inactive))
                continue;
            int positive = occurrences.Count(Lit.Positive(variable)), negative = occurrences.Count(Lit.Of(variable, true));
            if (positive > 0 && negative > 0 && part.Include(state.Names.Outside(Lit.Positive(variable)), pass))
                agenda.Add(((long)(positive + negative) << 32) + variable);
        }
    }

    private IEnumerable<Step> Sweep(Excerpt environment, SweepCandidates candidates, long deadline)
    {
        environment.LoadInto(solver, MostConflicts);
        if (solver.Solve() == Answer.Satisfiable)
        {
            candidates.Start();
            while (!solver.Refuted && clock.Ticks < deadline && candidates.Next(out int literal, out int other))
            {
                Test(environment, candidates, literal, other);
                if (clock.SliceOver)
                    yield return Step.Pause;
            }
        }
        if (solver.Refuted)
        {
            solver.LogLearned(state.Proof, environment.Variables);
            state.Root.Refute();
        }
        state.Proof.DeleteLemmas();

        // A merge often makes the gates above it equal in turn.
        foreach (int variable in substitution.Merged)
            agenda.Add(Lit.Var(substitution.Representative(Lit.Positive(variable))));
        yield return Step.Call(substitution.Apply());
        if (clock.SliceOver)
            yield return Step.Pause;
    }

    private void Test(Excerpt environment, SweepCandidates candidates, int literal, int other)
    {
        var answer = other == Lit.None ? solver.Solve(Lit.Not(literal)) : solver.Distinguish(literal, other);
        if (answer == Answer.Satisfiable)
        {
            candidates.Refine();
            return;
        }
        candidates.Drop(literal);
        if (answer == Answer.Unknown || solver.Refuted)
            return;

        state.Counters.Swept++;
        solver.LogLearned(state.Proof, environment.Variables);
        if (other == Lit.None)
            state.Root.Fix(substitution.Representative(environment.EngineLiteral(literal)));
        else
            substitution.Merge(environment.EngineLiteral(literal), environment.EngineLiteral(other));
    }
}
