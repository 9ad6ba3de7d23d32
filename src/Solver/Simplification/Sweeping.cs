using ActorSat.Solver.Core;
using ActorSat.Solver.Memory;

namespace ActorSat.Solver.Simplification;

/// <summary>
/// SAT sweeping: asks a small solver which literals near a variable are constant or equivalent (Biere, Fazekas, Fleury
/// and Froleyks: Clausal Equivalence Sweeping). It finds what congruence closure misses when two circuits compute the same
/// thing in different ways. Each time that every variable has had its turn, the environments grow.
/// </summary>
internal sealed class Sweeping(SolverState state, Occurrences occurrences, Substitution substitution)
{
    private const int FurthestReach = 4;

    private readonly Clock clock = state.Clock;
    private readonly Budget budget = state.NewBudget(state.Options.SweepEffort);
    private readonly Backoff backoff = new();
    private readonly SubSolver solver = new(state.Heap, state.Clock, state.Random);
    private readonly NativeList<int> lemma = new(state.Heap);

    // Variables to visit, the next one last, each below a key to sort by.
    private readonly NativeList<long> agenda = new(state.Heap);
    private int pass;

    public IEnumerable<Step> Run()
    {
        if (!backoff.TakeTurn())
            yield break;
        long deadline = clock.Ticks + budget.Draw(), found = state.Counters.Swept, visited = 0;
        using var environment = new SweepEnvironment(state, occurrences);
        using var candidates = new SweepCandidates(state, solver, environment);
        ListVariables();
        while (agenda.Count > 0 && clock.Ticks < deadline && !state.Root.Refuted)
        {
            int variable = (int)agenda.Pop();
            if (!state.Variables.IsActive(variable))
                continue;
            visited++;
            state.Variables.Set(variable, VariableTraits.Swept);
            environment.Gather(variable, Math.Min(pass, FurthestReach));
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
    private void ListVariables()
    {
        for (int variable = 0; variable < state.Variables.Count && agenda.Count < 1 << 18; variable++)
        {
            if (state.Variables.Has(variable, VariableTraits.Swept | VariableTraits.Inactive))
                continue;
            int positive = occurrences.Count(Lit.Positive(variable)), negative = occurrences.Count(Lit.Of(variable, true));
            if (positive > 0 && negative > 0 && state.Chores.Include(state.Names.Outside(Lit.Positive(variable)), pass))
                agenda.Add(((long)(positive + negative) << 32) + variable);
        }
        agenda.Span.Sort();
        agenda.Span.Reverse();
    }

    private IEnumerable<Step> Sweep(SweepEnvironment environment, SweepCandidates candidates, long deadline)
    {
        solver.Reset(environment.VariableCount);
        for (int at = 0; at < environment.Clauses.Count; at += 1 + environment.Clauses[at])
            solver.Add(environment.Clauses.Span.Slice(at + 1, environment.Clauses[at]));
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
            LogLearned(environment);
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

    private void Test(SweepEnvironment environment, SweepCandidates candidates, int literal, int other)
    {
        var answer = other == Lit.None ? solver.Solve(Lit.Not(literal)) : solver.Solve(Lit.Not(literal), other);
        if (answer == Answer.Unsatisfiable && other != Lit.None && !solver.Refuted)
            answer = solver.Solve(literal, Lit.Not(other));
        if (answer == Answer.Satisfiable)
        {
            candidates.Refine();
            return;
        }
        candidates.Drop(literal);
        if (answer == Answer.Unknown || solver.Refuted)
            return;

        state.Counters.Swept++;
        LogLearned(environment);
        if (other == Lit.None)
            state.Root.Fix(substitution.Representative(environment.EngineLiteral(literal)));
        else
            substitution.Merge(environment.EngineLiteral(literal), environment.EngineLiteral(other));
    }

    private void LogLearned(SweepEnvironment environment)
    {
        var learned = solver.Learned;
        for (int at = 0; at < learned.Count && state.Proof.Enabled; at += 1 + learned[at])
        {
            lemma.Clear();
            foreach (int literal in learned.Span.Slice(at + 1, learned[at]))
                lemma.Add(environment.EngineLiteral(literal));
            // Checkers ignore or trip over the deletion of a unit.
            if (lemma.Count == 1)
                state.Proof.Add(lemma.Span);
            else
                state.Proof.AddLemma(lemma.Span);
        }
        learned.Clear();
    }
}
