using ActorSat.Solver.Core;
using ActorSat.Solver.Memory;

namespace ActorSat.Solver.Simplification.Circuits;

/// <summary>
/// Reads the clauses as a circuit, for <see cref="CircuitSweeping"/>. Where the order of its gates is known, that is done again
/// for as long as it pays: in an unrolled circuit, each unit that search finds makes more gates equal.
/// </summary>
internal sealed class CircuitRounds(SolverState state, Occurrences occurrences, Substitution substitution, SubSolver solver)
{
    private const int MostInputsPercent = 20;

    private readonly Backoff backoff = new();
    private readonly Budget budget = state.NewBudget(state.Options.SweepEffort);
    private readonly NativeList<int> order = new(state.Heap);

    public IEnumerable<Step> Run(bool first)
    {
        bool known = state.Circuit.Order.Count > 0;
        if (!first && !(known && backoff.TakeTurn()))
            yield break;
        yield return Step.Call(known ? ListKnown() : Guess());
        if (order.Count == 0)
            yield break;

        long before = state.Counters.Swept;
        using (var circuit = new Circuit(state, order.Span))
        {
            order.Dispose();
            yield return Step.Call(circuit.ReadClauses());
            using var sweeping = new CircuitSweeping(state, substitution, solver, circuit);
            yield return Step.Call(sweeping.Sweep(budget.Draw()));
        }
        yield return Step.Call(substitution.Apply());
        backoff.Report(1000 * (state.Counters.Swept - before) > state.Variables.ActiveCount);
    }

    /// <summary>A variable that stands for several takes the earliest of their places. Those with none come last.</summary>
    private IEnumerable<Step> ListKnown()
    {
        var names = state.Circuit.Order;
        using var listed = NativeList<bool>.Filled(state.Heap, state.Variables.Count);
        for (int rank = 0; rank < names.Count + listed.Count; rank++)
        {
            int literal = rank < names.Count ? state.Names.Inside(names[rank]) : Lit.Positive(rank - names.Count);
            int variable = literal < 0 ? -1 : Lit.Var(substitution.Representative(literal));
            if (variable >= 0 && state.Variables.IsActive(variable) && !listed[variable])
            {
                listed[variable] = true;
                order.Add(variable);
            }
            if (state.Clock.Spend(1))
                yield return Step.Pause;
        }
    }

    /// <summary>Encoders number the inputs early or late. Lists nothing unless most variables are gates.</summary>
    private IEnumerable<Step> Guess()
    {
        int mostInputs = (int)((long)state.Variables.ActiveCount * MostInputsPercent / 100);
        foreach (bool inputsLast in (bool[])[false, true])
        {
            using var guess = new GateOrder(state, occurrences, substitution);
            yield return Step.Call(guess.Find(inputsLast, mostInputs));
            if (guess.Inputs > mostInputs)
                continue;
            order.Clear();
            order.AddRange(guess.Variables);
            mostInputs = guess.Inputs - 1;
        }
    }
}
