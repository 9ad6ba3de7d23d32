using ActorSat.Fuzzer;
using ActorSat.Solver;

namespace ActorSat.Nodes.Tests.Cluster;

/// <summary>A <see cref="ParallelSatSolver"/> with no worker of its own, so that every hard answer comes from a node.</summary>
[Collection(nameof(Library.ParallelSolverTests))]
public sealed class IncrementalClusterTests : NodeTestKit
{
    [Fact]
    public async Task A_node_that_joins_after_the_first_has_died_gets_every_clause_so_far()
    {
        var (seed, first) = (Start(0), Start(1, $"cluster.join={Running[0].Address}"));
        using var solver = new ParallelSatSolver(new() { Join = [$"{seed.Address}"], Workers = 0, Settings = ["easy-ticks=0"] });
        int crowded = Pigeons.AddSwitched(solver, holes: 8), idle = solver.NewVariable();
        Assert.Equal([crowded], Solve(idle, crowded).FailedAssumptions);
        await first.SaysAsync("starts, with");

        Kill(first);
        var second = Start(1, $"cluster.join={seed.Address}");
        int offset = solver.VariableCount;
        foreach (var clause in Sharing.Samples.Random(300, planted: true))
            solver.AddClause(clause.ToArray().Select(literal => literal + Math.Sign(literal) * offset));
        solver.AddClause(crowded, idle);

        Assert.True(Solve().Model[idle]);
        await second.SaysAsync("starts, with");

        SatResult Solve(params int[] assumptions) => solver.Solve(assumptions, cancellationToken: Patience.Token);
    }
}
