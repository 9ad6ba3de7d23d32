using System.Runtime.CompilerServices;
using ActorSat.Fuzzer;

namespace ActorSat.Solver.Tests.Library;

/// <summary>Disposal, finalization and threads: no call may reach freed memory, which debug builds overwrite.</summary>
public sealed class LifetimeTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    [Fact]
    public void Every_call_on_a_disposed_solver_throws()
    {
        var solver = new SatSolver();
        using var models = solver.EnumerateModels([1, 2]).GetEnumerator();
        Assert.True(models.MoveNext());
        solver.Dispose();
        solver.Dispose();

        Action[] calls =
        [
            () => solver.NewVariable(), () => _ = solver.VariableCount, () => solver.AddClause(1), () => solver.AddAtMost(1, [1]),
            () => solver.AddExactlyOne(1), () => solver.Prefer(1), () => solver.Solve(), () => solver.EnumerateModels([1]),
            () => solver.ReadDimacs(Stream.Null), () => solver.WriteDimacs(Stream.Null), () => models.MoveNext(),
        ];
        Assert.All(calls, call => Assert.Throws<ObjectDisposedException>(call));
    }

    [Fact]
    public async Task Disposing_from_another_thread_ends_a_solve()
    {
        var solver = new SatSolver();
        int on = Pigeons.AddSwitched(solver, holes: 14);
        var searching = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        var solve = Task.Run(() => solver.SolveWhile(() => searching.TrySetResult() | true, [on], long.MaxValue, 0, default));

        await searching.Task.WaitAsync(Patience);
        await Task.Run(solver.Dispose).WaitAsync(Patience);
        await Assert.ThrowsAsync<ObjectDisposedException>(() => solve);
    }

    [Fact]
    public async Task Separate_solvers_on_separate_threads_search_alike()
    {
        long[] ticks = await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => Task.Run(() =>
        {
            using var solver = new SatSolver();
            int on = Pigeons.AddSwitched(solver, holes: 6);
            Assert.Equal([on], solver.Solve([on]).FailedAssumptions);
            return solver.Search.Started!.Ticks;
        })));
        Assert.Single(ticks.Distinct());
    }

    [Fact]
    public void A_dropped_solver_is_collected_and_refuses_a_finalizer_that_still_calls_it()
    {
        var survivor = new StrongBox<SatSolver>();
        DropSolver(survivor);
        GC.Collect();
        GC.WaitForPendingFinalizers();

        Assert.NotNull(survivor.Value);
        Assert.Throws<ObjectDisposedException>(() => survivor.Value.Solve());
        survivor.Value.Dispose();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void DropSolver(StrongBox<SatSolver> survivor)
    {
        var solver = new SatSolver();
        solver.Solve([1]);
        var resurrector = new Resurrector(solver, survivor);
        // Both must be old, or another test's minor collection may finalize the younger alone and keep the solver alive.
        for (int generation = 0; generation < GC.MaxGeneration; generation++)
            GC.Collect();
        GC.KeepAlive(resurrector);
    }

    private sealed class Resurrector(SatSolver solver, StrongBox<SatSolver> survivor)
    {
        ~Resurrector() => survivor.Value = solver;
    }
}
