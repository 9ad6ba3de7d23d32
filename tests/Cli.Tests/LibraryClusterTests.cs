using ActorSat.Fuzzer;
using ActorSat.Nodes;
using ActorSat.Solver;
using Akka.Actor;
using Akka.Event;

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

    [LinuxFact]
    public async Task A_borrowed_system_runs_a_job_on_a_cluster_and_hears_of_a_refusal()
    {
        var node = await Running.NodeAsync(workspace, "--listen", "127.0.0.1:0");
        await workspace.RunAsync("certificate", "other.pem");
        var formula = new SatFormula();
        int on = Pigeons.AddSwitched(formula, holes: 7);
        var system = ActorSystem.Create("borrowed", "akka.loglevel = OFF");
        using var letters = Inbox.Create(system);
        system.EventStream.Subscribe<DeadLetter>(letters.Receiver);
        try
        {
            Assert.Equal([on], (await SolveAsync(certificate: null)).FailedAssumptions);
            await node.SaysAsync("library");
            var refusal = await Assert.ThrowsAsync<IOException>(() => SolveAsync(workspace.PathOf("other.pem")));
            Assert.Contains("runs without a certificate", refusal.Message);

            letters.Receiver.Tell("no letter before this");
            Assert.Equal("no letter before this", await letters.ReceiveAsync(Workspace.Patience));
        }
        finally
        {
            await system.Terminate();
        }

        Task<SatResult> SolveAsync(string? certificate) => ParallelSolver.SolveAsync(
            formula, [on], new() { Workers = 0, Join = [node.Address], ActorSystem = system, CertificatePath = certificate })
            .WaitAsync(Workspace.Patience);
    }

    public void Dispose() => workspace.Dispose();
}
