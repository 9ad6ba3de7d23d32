using ActorSat.Lab.Examples;
using ActorSat.Solver;
using ActorSat.Solver.Core;
using ActorSat.Solver.Memory;
using ActorSat.Solver.Numerics;
using BenchmarkDotNet.Attributes;

namespace ActorSat.Benchmarks;

/// <summary>
/// Unit propagation alone: random decisions up to a conflict, then back to the root, with nothing learned. The miter fits
/// in the caches and the random formula does not. Times are for one propagated literal.
/// </summary>
[MemoryDiagnoser]
public class PropagationBenchmarks
{
    private const int Propagations = 1_000_000;

    private readonly int[] decisions = new int[1 << 16];
    private SolverState state = null!;

    [Params("miter", "random")]
    public string Kind { get; set; } = "";

    [GlobalSetup]
    public void Load()
    {
        var formula = ExampleKind.Generate(Kind, Kind == "miter" ? 32 : 500_000);
        state = new SolverState(new NativeHeap(), new EngineOptions(), logProof: false);
        var routines = new RoutineRunner(state.Profile);
        routines.Start(Step.Call(new FormulaLoader(state, formula, shared: false).Load()));
        while (!routines.Idle)
            routines.Resume();
        state.Propagator.Propagate();

        var random = new Rng(0);
        for (int i = 0; i < decisions.Length; i++)
            decisions[i] = Lit.Of(random.Below(formula.VariableCount), random.Coin());
    }

    [GlobalCleanup]
    public void Free() => state.Heap.Dispose();

    [Benchmark(OperationsPerInvoke = Propagations)]
    public long Propagate()
    {
        var (assignment, propagator) = (state.Assignment, state.Propagator);
        long goal = propagator.Propagations + Propagations;
        for (int next = 0; propagator.Propagations < goal; next = (next + 1) % decisions.Length)
        {
            if (assignment[decisions[next]] == 0)
            {
                assignment.Decide(decisions[next]);
                if (!propagator.Propagate())
                    assignment.Undo(0);
            }
            if (next == decisions.Length - 1)
                assignment.Undo(0);
        }
        assignment.Undo(0);
        return state.Clock.Ticks;
    }
}
