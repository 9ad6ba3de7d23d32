using System.Text.Json;

namespace ActorSat.Cli.Tests;

/// <summary>
/// Real processes on loopback. Jobs that must outlast a test have a formula that cannot be solved, and a time limit.
/// </summary>
public sealed class ClusterTests : IDisposable
{
    private const string AnyPort = "--listen=127.0.0.1:0";

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public async Task A_job_outlives_every_node_and_its_proof_holds()
    {
        var seed = await Node();
        string formula = workspace.Generate("miter", 7);
        var job = await new Running(
            workspace, formula, "--workers=0", AnyPort, "--join", seed.Address, "--proof=proof", "--stats=stats")
                .ListeningAsync();
        await seed.SaysAsync("starts, with");
        seed.Signal("KILL");
        await job.SaysAsync($"warning: node {seed.Address} is lost");
        await job.SaysAsync("waiting for workers");

        var leaver = await Node("--join", job.Address);
        await leaver.SaysAsync("starts, with");
        leaver.Signal("TERM");
        Assert.Equal(0, (await leaver.EndAsync()).ExitCode);
        await job.SaysAsync("waiting for workers");

        var last = await Node("--join", job.Address, "--workers=2");
        var (exitCode, text) = await job.EndAsync();

        Assert.Equal(20, exitCode);
        Assert.DoesNotContain($"node {leaver.Address} is lost", text, StringComparison.Ordinal);
        Assert.Equal(0, (await workspace.RunAsync("check", formula, "--proof", "proof")).ExitCode);
        var workers = workspace.ReadJson("stats").GetProperty("workers").EnumerateArray();
        Assert.Equal(
            [$"0 {seed.Address} lost", $"0 {leaver.Address} dismissed", $"0 {last.Address} ", $"1 {last.Address} "],
            workers.Select(each => $"{each.GetProperty("id")} {each.GetProperty("node")} {each.GetProperty("departure")}"));
    }

    [Fact]
    public async Task Cubes_outlive_the_crashes_of_workers_on_a_node_and_the_proof_holds()
    {
        var node = await Node("--workers=2");
        string formula = workspace.Generate("miter", 7);
        workspace.Write("plan.conf", "faults.c { action = crash-worker, at = 200ms, every = 700ms, until = 2s }");

        var run = await workspace.RunAsync(
            formula, "proof", "--workers=0", "--join", node.Address, "--split=on", "--faults=plan.conf");

        Expect.Status("UNSATISFIABLE", run);
        Assert.Matches("cubes split and [1-9][0-9]* refuted", run.Output);
        Assert.Equal(0, (await workspace.RunAsync("check", formula, "proof")).ExitCode);
    }

    [Fact]
    public async Task A_node_whose_worker_was_retired_gets_another()
    {
        var node = await Node();
        workspace.Write("plan.conf", "faults.c { action = crash-worker, at = 0s, target = all }");

        var job = Endless(node, "--faults=plan.conf", "--set=worker.restart-limit=0");

        await job.SaysAsync("worker 0 is retired");
        await job.SaysAsync("recovered in");
    }

    [Fact]
    public async Task Jobs_share_the_cores_and_one_that_dies_gives_them_back()
    {
        var seed = await Node();
        var other = await Node("--join", seed.Address.Replace("127.0.0.1", "localhost", StringComparison.Ordinal));
        var first = Endless(seed, "--stats=stats");
        await Status(seed, status => Shares(status) is [2]);

        var second = Endless(other);
        await Status(seed, status => Shares(status) is [1, 1]);
        second.Signal("KILL");
        await Status(other, status => Shares(status) is [2] && Workers(status).All(worker => Conflicts(worker) > 5000));
        first.Signal("INT");

        Assert.Equal(0, (await first.EndAsync()).ExitCode);
        await Status(seed, status => Shares(status) is []);
        // With one worker on each node, whatever was received came from worker to worker across the two.
        var workers = workspace.ReadJson("stats").GetProperty("workers").EnumerateArray();
        Assert.True(workers.Sum(worker => worker.GetProperty("received").GetInt64()) > 0);
    }

    [Fact]
    public async Task A_frozen_node_is_removed_and_returns_by_itself_and_so_does_a_restarted_seed()
    {
        var seed = await Node("--set=cluster.remove-after=1s");
        var other = await Node("--join", seed.Address, "--set=cluster.remove-after=1s");
        await seed.SaysAsync("the cluster has 2 members");
        await other.SaysAsync("the cluster has 2 members");

        other.Signal("STOP");
        await seed.SaysAsync("the cluster has 1 member");
        other.Signal("CONT");
        await seed.SaysAsync("the cluster has 2 members");

        seed.Signal("KILL");
        await seed.EndAsync();
        var reborn = await Running.NodeAsync(workspace, "--listen", seed.Address);
        await reborn.SaysAsync("the cluster has 2 members");
    }

    [Fact]
    public async Task A_node_without_the_certificate_cannot_join_and_harms_nobody()
    {
        Assert.Equal(0, (await workspace.RunAsync("certificate", "ours.pem")).ExitCode);
        await workspace.RunAsync("certificate", "theirs.pem");
        var seed = await Node("--certificate=ours.pem");
        var member = await Node("--certificate=ours.pem", "--join", seed.Address);
        await member.SaysAsync("the cluster has 2 members");

        await Fails("it has another certificate", "node", AnyPort, "--join", seed.Address, "--certificate=theirs.pem");
        await Fails("it needs TLS", workspace.Generate("pigeons", 14), "--workers=0", "--join", seed.Address);
        await Fails("ours.pem: it exists; refusing", "certificate", "ours.pem");
        // A stranger at a member's address is the one that gets called.
        seed.Signal("KILL");
        await seed.EndAsync();
        await Running.NodeAsync(workspace, "--listen", seed.Address, "--certificate=theirs.pem");
        await member.SaysAsync($"warning: cannot join {seed.Address}: it has another certificate");

        var run = await workspace.RunAsync(
            workspace.Generate("random", 150), "--workers=0", "--join", member.Address, "--certificate=ours.pem",
            "--set=engine.first-conflicts=0");
        Assert.Contains("here and to the cluster", run.Output, StringComparison.Ordinal);
        Assert.Equal((await workspace.RunAsync("random.cnf")).ExitCode, run.ExitCode);
        Assert.All(run.Output.TrimEnd().Split('\n'), line => Assert.Matches("^[csv] ", line));
    }

    [UserNamespaceFact]
    public async Task A_user_with_no_home_directory_can_use_the_certificate()
    {
        await workspace.RunAsync("certificate", "ours.pem");
        var node = await Node("--certificate=ours.pem");

        // The password file has no such user.
        var ping = await workspace.ShellAsync(
            $"env -u HOME unshare --map-user=54321 \"$0\" status --ping --join {node.Address} --certificate=ours.pem");

        Assert.Equal(($"{node.Address} answers\n", ""), (ping.Output, ping.Error));
    }

    [Fact]
    public async Task Addresses_are_checked_before_any_work()
    {
        var node = await Node();
        string formula = workspace.Generate("pigeons", 3);

        await Fails("beyond loopback, needs --certificate", "node", "--listen=0.0.0.0:0");
        await Fails($"cannot listen on {node.Address}", formula, "--listen", node.Address);
        await Fails("--join: actorsat.cluster.join must be one or more HOST:PORT", formula, "--join=7700");
        await Fails("a node needs --listen", "node");
        await Fails("cannot go with --listen", formula, AnyPort, "--deterministic");
        await Fails("pigeons.cnf: this is not a certificate", "node", AnyPort, "--certificate", formula);
    }

    [Fact]
    public async Task Settings_come_from_the_environment_and_the_command_line_wins()
    {
        var node = await Node();
        workspace.Generate("pigeons", 3);

        var ping = await workspace.ShellAsync($"ACTORSAT_JOIN={node.Address} \"$0\" status --ping");
        await workspace.ShellAsync("ACTORSAT_SET='seed=3;workers=1' ACTORSAT_JOIN= \"$0\" pigeons.cnf --stats inherited");
        await workspace.ShellAsync("ACTORSAT_SEED=3 \"$0\" pigeons.cnf --set seed=4 --stats given");
        var bad = await workspace.ShellAsync("ACTORSAT_TIME_LIMIT=soon \"$0\" pigeons.cnf");

        Assert.Equal($"{node.Address} answers\n", ping.Output);
        Assert.Equal(3, workspace.ReadJson("inherited").GetProperty("seed").GetInt32());
        Assert.Equal(4, workspace.ReadJson("given").GetProperty("seed").GetInt32());
        Assert.StartsWith("actorsat: error: ACTORSAT_TIME_LIMIT: ", bad.Error, StringComparison.Ordinal);
    }

    private static int[] Shares(JsonElement status) =>
        [.. status.GetProperty("jobs").EnumerateArray().Select(job => job.GetProperty("workers").GetArrayLength())];

    private static IEnumerable<JsonElement> Workers(JsonElement status) =>
        status.GetProperty("jobs").EnumerateArray().SelectMany(job => job.GetProperty("workers").EnumerateArray());

    private static long Conflicts(JsonElement worker) =>
        worker.GetProperty("conflicts") is { ValueKind: JsonValueKind.Number } count ? count.GetInt64() : 0;

    private Task<Running> Node(params string[] options) => Running.NodeAsync(workspace, [AnyPort, .. options]);

    private Running Endless(Running contact, params string[] options) => new(
        workspace, [workspace.Generate("miter", 16), "--workers=0", "--time-limit=300", "--join", contact.Address, .. options]);

    private Task<JsonElement> Status(Running contact, Func<JsonElement, bool> wanted) =>
        Running.StatusAsync(workspace, wanted, "--join", contact.Address);

    private async Task Fails(string complaint, params string[] arguments)
    {
        var run = await workspace.RunAsync(arguments);
        Assert.Contains(complaint, run.Error, StringComparison.Ordinal);
        Assert.Equal(1, run.ExitCode);
    }
}
