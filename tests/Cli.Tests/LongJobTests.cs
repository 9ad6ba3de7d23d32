namespace ActorSat.Cli.Tests;

/// <summary>Checkpoints and fault plans, and what a run on one machine must not pay for them.</summary>
public sealed class LongJobTests : IDisposable
{
    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public async Task A_job_resumes_from_its_checkpoint_with_other_workers_and_seed_but_not_with_a_proof_that_it_lacks()
    {
        string formula = workspace.Generate("miter", 7);
        // The plan only tells the test that the worker has been searching for a while. A formula that the test can wait to see
        // refuted is one that a specialist answers at once.
        workspace.Write("plan", "faults.tick { action = stall-worker, at = 100ms, for = 1ms }");
        var first = new Running(
            workspace, formula, "--workers=1", "--checkpoint=saved", "--faults=plan", Workspace.NoSpecialists);
        await first.SaysAsync("fault at");
        first.Signal("TERM");
        Assert.Equal(0, (await first.EndAsync()).ExitCode);
        byte[] saved = File.ReadAllBytes(workspace.PathOf("saved"));
        workspace.Write("proof", "precious");

        var withProof = await workspace.RunAsync(formula, "--checkpoint=saved", "--proof=proof");
        var another = await workspace.RunAsync(workspace.Generate("pigeons", 3), "--checkpoint=saved");
        Assert.Equal(saved, File.ReadAllBytes(workspace.PathOf("saved")));
        var resumed = await workspace.RunAsync(formula, "--workers=2", "--seed=5", "--checkpoint=saved", Workspace.NoSpecialists);

        Assert.Contains("cannot resume from saved with --proof", withProof.Error, StringComparison.Ordinal);
        Assert.Equal("precious", workspace.Read("proof"));
        Assert.Contains("saved: it is the checkpoint of another formula", another.Error, StringComparison.Ordinal);
        Assert.Matches("c resuming with [1-9][0-9]* clauses", resumed.Output);
        Assert.Equal((1, 1, 20), (withProof.ExitCode, another.ExitCode, resumed.ExitCode));
    }

    [Fact]
    public async Task A_checkpoint_is_saved_at_intervals_and_so_survives_a_kill()
    {
        string[] command = [workspace.Generate("miter", 24), "--workers=1", "--checkpoint=saved", "--time-limit=300"];
        var appeared = new TaskCompletionSource();
        using var watcher = new FileSystemWatcher(workspace.PathOf(""), "saved") { EnableRaisingEvents = true };
        watcher.Renamed += (_, _) => appeared.TrySetResult();
        watcher.Created += (_, _) => appeared.TrySetResult();

        var first = new Running(workspace, [.. command, "--set=checkpoint-interval=200ms"]);
        await appeared.Task.WaitAsync(Workspace.Patience);
        first.Signal("KILL");

        await new Running(workspace, command).SaysAsync("c resuming with");
    }

    [Fact]
    public async Task An_experiment_runs_a_plan_on_real_nodes_checks_the_proof_and_resumes()
    {
        workspace.Write("rough.conf", """
            nodes = 1
            faults {
              lose { action = drop, at = 0s, share = 0.1 }
              echo { action = repeat, at = 0s, share = 0.3 }
              lag { action = delay, at = 0s, by = 20ms }
              crash { action = crash-worker, at = 0s }
              die { action = kill-node, at = 200ms }
              replace { action = add-node, at = 200ms }
            }
            """);
        workspace.Write("grid.conf", """kind = faults, examples = ["miter:7"], plans = [rough.conf], settings.workers = 0""");

        var run = await workspace.RunAsync("experiment", "grid.conf");
        var again = await workspace.RunAsync("experiment", "grid.conf");

        Assert.True(run.ExitCode == 0, run.Output + run.Error);
        Assert.Matches(@"clean-1x1 +1/1 +1 +0 +0 +- ", run.Output);
        Assert.Matches(@"rough +1/1 +1 +6 +[0-2] ", run.Output);
        Assert.Equal((run.Output, ""), (again.Output, again.Error));
    }

    [Fact]
    public async Task A_run_on_one_machine_opens_no_socket_and_loads_nothing_for_networks()
    {
        if (!OperatingSystem.IsLinux())
            return;
        // A pipe that nobody reads holds the process after its answer, when it has loaded all that it ever will.
        await workspace.ShellAsync("mkfifo stats");
        var job = new Running(workspace, workspace.Generate("miter", 6), "--workers=2", "--deterministic", "--stats=stats");
        await job.SaysAsync("s UNSATISFIABLE");
        string maps = await File.ReadAllTextAsync($"/proc/{job.Id}/maps");

        Assert.Contains("/Akka.dll", maps, StringComparison.Ordinal);
        Assert.DoesNotMatch(@"Akka\.Remote|Akka\.Cluster|Protobuf|DotNetty|System\.Net\.S", maps);
    }
}
