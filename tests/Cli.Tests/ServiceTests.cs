using System.Net;
using System.Net.Sockets;
using System.Text.Json;

namespace ActorSat.Cli.Tests;

/// <summary>Submitted jobs, and what operators rely on, with real processes on loopback.</summary>
public sealed class ServiceTests : IDisposable
{
    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public async Task A_submitted_job_outlives_its_client_and_every_node_that_it_began_on()
    {
        // No node has a worker until the last, so the job cannot end early.
        List<Running> nodes = [await Node("--workers=0")];
        nodes.Add(await Node("--workers=0", "--join", nodes[0].Address));
        await nodes[1].SaysAsync("the cluster has 2 members");
        string id = await Submit(nodes[0], workspace.Generate("miter", 7), Workspace.NoSpecialists);

        foreach (string workers in (string[])["--workers=0", "--workers=1"])
        {
            nodes[0].Signal("KILL");
            nodes = [nodes[1], await Node(workers, "--join", nodes[1].Address)];
            await Running.StatusAsync(
                workspace, status => Holders(status).Contains(nodes[1].Address), "--join", nodes[1].Address);
        }
        nodes[0].Signal("KILL");

        Expect.Status("UNSATISFIABLE", await workspace.RunAsync("wait", id, "--join", nodes[1].Address));
    }

    [Fact]
    public async Task Wait_prints_as_solve_does_and_schedulers_get_their_exit_codes()
    {
        var node = await Node();
        string small = workspace.Write("small.cnf", "p cnf 4 3\n4 0\n-4 2 0\n-1 0\n"), hard = workspace.Generate("miter", 16);
        string easy = await Submit(node, small), endless = await Submit(node, hard, Workspace.NoSpecialists);
        Task<Run> Ask(params string[] arguments) => workspace.RunAsync([.. arguments, "--join", node.Address]);
        const string Scheduler = "--exit-codes=scheduler";

        Assert.Equal([-1, 2, 4], Expect.Status("SATISFIABLE", await Ask("wait", easy)).Except([3, -3]));
        Assert.Equal(0, (await Ask("wait", easy, Scheduler)).ExitCode);
        Assert.Equal(124, (await Ask("wait", endless, Scheduler, "--time-limit=1")).ExitCode);
        Assert.Equal(0, (await Ask("cancel", endless)).ExitCode);
        var cancelled = await Ask("wait", endless);
        Expect.Status("UNKNOWN", cancelled);
        Assert.Contains("the job was cancelled", cancelled.Output, StringComparison.Ordinal);
        Expect.Error("nonsense is no job's id", await Ask("wait", "nonsense"));
        Expect.Error("needs --join", await workspace.RunAsync("submit", small));

        Assert.Equal(0, (await workspace.RunAsync(small, Scheduler)).ExitCode);
        var job = new Running(workspace, hard, "--workers=0", "--join", node.Address, Scheduler);
        await job.SaysAsync("joined");
        job.Signal("TERM");
        Assert.Equal(143, (await job.EndAsync()).ExitCode);
    }

    [Fact]
    public async Task A_node_is_ready_only_in_the_cluster_that_it_was_to_join_and_a_jobs_name_stays_text_in_its_metrics()
    {
        var (contact, port) = ($"127.0.0.1:{FreePort()}", FreePort());
        var node = await Node("--join", contact, $"--http=127.0.0.1:{port}");
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        (http.BaseAddress, http.DefaultRequestHeaders.Host) = (new Uri($"http://127.0.0.1:{port}"), "any-name");
        async Task<HttpStatusCode> Ask(HttpMethod method, string path) =>
            (await http.SendAsync(new HttpRequestMessage(method, path))).StatusCode;

        Assert.Equal(HttpStatusCode.OK, await Ask(HttpMethod.Get, "/healthz"));
        Assert.Equal(HttpStatusCode.ServiceUnavailable, await Ask(HttpMethod.Get, "/readyz"));
        Assert.Equal(HttpStatusCode.MethodNotAllowed, await Ask(HttpMethod.Post, "/metrics"));
        Assert.Equal(HttpStatusCode.NotFound, await Ask(HttpMethod.Get, "/"));

        await Running.NodeAsync(workspace, "--listen", contact, "--workers=0");
        await node.SaysAsync("the cluster has 2 members");
        string formula = workspace.Write("a\"} 1.cnf", workspace.Read(workspace.Generate("miter", 16)));
        string id = await Submit(node, formula, Workspace.NoSpecialists);
        await Running.StatusAsync(workspace, status => $"{status}".Contains("conflicts"), "--join", node.Address);

        Assert.Equal(HttpStatusCode.OK, await Ask(HttpMethod.Head, "/readyz"));
        string[] metrics = (await http.GetStringAsync("/metrics")).Split('\n');
        Assert.Contains("actorsat_members 2", metrics);
        Assert.Contains($$"""actorsat_job_workers{id="{{id}}",name="a\"} 1.cnf"} 1""", metrics);
    }

    [UserNamespaceFact]
    public async Task Three_nodes_behind_one_name_form_one_cluster_whichever_starts_first()
    {
        workspace.Write("host.conf", "multi on\n");
        workspace.Write("hosts", "127.0.0.2 nodes\n127.0.0.3 nodes\n127.0.0.4 nodes\n");
        workspace.Write("start", """
            mount --bind hosts /etc/hosts
            [ ! -e /etc/host.conf ] || mount --bind host.conf /etc/host.conf
            exec "$1" node --until-input-ends --workers 0 --listen "127.0.0.$2:$3" --join "nodes:$3"
            """);
        foreach (string order in (string[])["234", "432"])
        {
            int port = FreePort();
            List<Running> nodes = [];
            foreach (char host in order)
            {
                var process = workspace.StartScript($"exec unshare -rm sh -e start \"$0\" {host} {port}");
                nodes.Add(await new Running(process).ListeningAsync());
            }

            foreach (var node in nodes)
                await node.SaysAsync("the cluster has 3 members");
            nodes.ForEach(node => node.Signal("KILL"));
        }
    }

    [Fact]
    public async Task A_job_keeps_its_workers_through_a_pause_that_only_its_own_silence_limit_allows()
    {
        var node = await Node("--set=cluster.silence-limit=1s");
        var job = new Running(
            workspace, workspace.Generate("miter", 16), "--workers=0", "--join", node.Address, "--time-limit=300",
            "--set=cluster.silence-limit=5m", "--stats=stats");
        var witness = await Node("--join", node.Address, "--workers=0", "--set=cluster.remove-after=7s");
        await node.SaysAsync("starts, with");
        await witness.SaysAsync("the cluster has 2 members");

        // The node is frozen until the cluster has removed it, which is after Akka has given up its connections.
        node.Signal("STOP");
        await witness.SaysAsync("the cluster has 1 member");
        node.Signal("CONT");
        await witness.SaysAsync("the cluster has 2 members");
        job.Signal("INT");

        Assert.DoesNotContain("is lost", (await job.EndAsync()).Text, StringComparison.Ordinal);
        var worker = Assert.Single(workspace.ReadJson("stats").GetProperty("workers").EnumerateArray());
        Assert.Equal(JsonValueKind.Null, worker.GetProperty("departure").ValueKind);
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    private static IEnumerable<string?> Holders(JsonElement status) => status.GetProperty("submitted").EnumerateArray()
        .SelectMany(job => job.GetProperty("holders").EnumerateArray()).Select(holder => holder.GetString());

    private Task<Running> Node(params string[] options) => Running.NodeAsync(workspace, ["--listen=127.0.0.1:0", .. options]);

    private async Task<string> Submit(Running node, params string[] arguments)
    {
        var run = await workspace.RunAsync(["submit", .. arguments, "--join", node.Address]);
        Assert.True(run.ExitCode == 0, $"{run}");
        Assert.Matches(@"\A[0-9a-f]{16}\n\z", run.Output);
        return run.Output.TrimEnd();
    }
}
