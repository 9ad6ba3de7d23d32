using ActorSat.Fuzzer;
using ActorSat.Nodes;
using ActorSat.Solver;

namespace ActorSat.Cli.Tests;

/// <summary>The library as the client of a real node.</summary>
public sealed class LibraryClusterTests : IDisposable
{
    private readonly Workspace workspace = new();

    [LinuxFact]
    public async Task A_node_does_all_the_search_for_one_solve_after_another()
    {
        var node = await Running.NodeAsync(workspace, "--listen", "127.0.0.1:0");
        var formula = new SatFormula();
        int on = Pigeons.AddSwitched(formula, holes: 7);
        var options = new ParallelSolverOptions { Workers = 0, Join = [node.Address], TimeLimit = Workspace.Patience };

        for (int solves = 0; solves < 2; solves++)
        {
            Assert.Equal([on], (await ParallelSolver.SolveAsync(formula, [on], options)).FailedAssumptions);
            await node.SaysAsync("library");
        }
    }

    public void Dispose() => workspace.Dispose();
}
