using ActorSat.Solver.Core;
using ActorSat.Solver.Memory;

namespace ActorSat.Solver.Simplification.Circuits;

/// <summary>
/// Merges the gates of a circuit that compute the same function (Kuehlmann; Mishchenko and others: FRAIGs). Simulation
/// proposes pairs, and a small solver proves them from the inputs upwards, so that each merge makes the next one easy.
/// Values that refute a pair go into the next simulation.
/// </summary>
internal sealed class CircuitSweeping : IDisposable
{
    private const int RandomRuns = 4;

    // Merges that cost more seldom repay it: a miter's halves merge for a tenth of this.
    private const int TicksEarnedByAMerge = 5000;

    private readonly SolverState state;
    private readonly Substitution substitution;
    private readonly Circuit circuit;
    private readonly Simulator simulator;
    private readonly ConeProver prover;
    private readonly NativeList<bool> undecided;
    private long deadline;

    public CircuitSweeping(SolverState state, Substitution substitution, SubSolver solver, Circuit circuit)
    {
        (this.state, this.substitution, this.circuit) = (state, substitution, circuit);
        simulator = new Simulator(state, circuit);
        prover = new ConeProver(state, circuit, solver);
        undecided = NativeList<bool>.Filled(state.Heap, circuit.NodeCount);
    }

    private bool Open => state.Clock.Ticks < deadline && !state.Root.Refuted;

    public void Dispose()
    {
        simulator.Dispose();
        prover.Dispose();
        undecided.Dispose();
    }

    public IEnumerable<Step> Sweep(long ticks)
    {
        long start = state.Clock.Ticks;
        for (int run = 0; run < RandomRuns; run++)
            yield return Step.Call(simulator.Run());
        long runTicks = (state.Clock.Ticks - start) / RandomRuns;
        deadline = state.Clock.Ticks + 2 * (runTicks + ticks);
        do
        {
            yield return Step.Call(simulator.Run());
            yield return Step.Call(TryTwins(mostWaste: 2 * runTicks));
        }
        while (simulator.Wishes > 0 && Open);
    }

    /// <summary>Stops once false pairs have cost so many ticks that it is cheaper to simulate again.</summary>
    private IEnumerable<Step> TryTwins(long mostWaste)
    {
        long waste = 0;
        for (int node = 0; node < circuit.NodeCount && Open; node++)
        {
            if (simulator.Wishes == Simulator.Patterns || waste > mostWaste)
                yield break;
            if (circuit.IsMerged(node))
                continue;
            long start = state.Clock.Ticks;
            int twin = simulator.TwinOf(node);
            if (Lit.Var(twin) != node && !undecided[node] && Settle(node, twin) == Answer.Satisfiable)
                waste += state.Clock.Ticks - start;
            if (state.Clock.SliceOver)
                yield return Step.Pause;
        }
    }

    private Answer Settle(int node, int twin)
    {
        var answer = prover.Distinguish(node, twin);
        if (answer == Answer.Satisfiable)
            simulator.Wish(prover.TrueWires());
        else if (answer == Answer.Unknown)
            undecided[node] = true;
        else if (!state.Root.Refuted)
            Merge(node, twin);
        state.Proof.DeleteLemmas();
        return answer;
    }

    private void Merge(int node, int twin)
    {
        int literal = circuit.LiteralOf(Lit.Positive(node));
        if (Circuit.IsConstant(twin))
            state.Root.Fix(substitution.Representative(Lit.SignedLike(literal, twin)));
        else
            substitution.Merge(literal, circuit.LiteralOf(twin));
        circuit.Merge(node, twin);
        state.Counters.Swept++;
        deadline += TicksEarnedByAMerge;
    }
}
