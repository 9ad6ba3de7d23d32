using System.Collections.Concurrent;
using ActorSat.Nodes.Cluster.Service;
using ActorSat.Nodes.Cluster.Transport;
using ActorSat.Nodes.Kinds.Sat;
using ActorSat.Nodes.Runtime;
using ActorSat.Nodes.Tests.Jobs;
using ActorSat.Protocol;
using ActorSat.Protocol.Wire;
using ActorSat.Solver;
using ActorSat.Solver.Core;
using Akka.Actor;
using Google.Protobuf;
using Kind = ActorSat.Protocol.Wire.LinkMessage.BodyOneofCase;

namespace ActorSat.Nodes.Tests.Cluster;

/// <summary>A real job against a mock node, and a real node against a mock job.</summary>
public sealed class LinkTests : IDisposable
{
    private readonly MockProcess mock = new();
    private readonly ConcurrentQueue<string> warnings = [];
    private readonly CancellationTokenSource stop = new(MockProcess.Patience);
    private readonly Stack<IDisposable> started = [];

    public void Dispose()
    {
        stop.Cancel();
        foreach (var part in started)
            part.Dispose();
        mock.Dispose();
        stop.Dispose();
    }

    [Fact]
    public async Task A_false_model_from_a_node_is_discarded_and_the_job_goes_on()
    {
        var (job, offer, workers) = await StartJobAsync();

        mock.Write(new LinkMessage { Result = Report(workers[0], new bool[offer.Variables + 1]) });
        Assert.Equal(workers[0].Id, (await mock.ReadAsync(Kind.StopWorker)).StopWorker);
        mock.Write(new LinkMessage { Result = Report(workers[1], null) });

        Assert.Equal((Answer.Unsatisfiable, workers[1].Id), ((await job).Answer, (await job).Winner));
        Assert.Equal([$"worker {workers[0].Id} is retired: it reported a false model"], warnings);
    }

    [Fact]
    public async Task A_worker_that_joins_late_gets_the_formula_and_then_the_pool_and_its_peers()
    {
        var (_, offer, workers) = await StartJobAsync();
        var assembly = new FormulaCodec(offer);
        var pieces = mock.Messages.Where(each => each.HasPiece).Select(each => FormulaPiece.Parser.ParseFrom(each.Piece));
        Assert.NotNull(pieces.Select(assembly.Add).ToList()[^1]);
        var report = Report(workers[0], null);
        report.Clauses = new WireClauses { Words = { 2, 2, 1, 2, 1, 0, -3 } };

        mock.Write(new LinkMessage { Progress = report }, new LinkMessage { Share = 3 });
        mock.Write(new LinkMessage { Joined = (await mock.ReadAsync(Kind.StartWorkers)).StartWorkers });

        WorkerOrder order;
        do
            order = (await mock.ReadAsync(Kind.Order)).Order;
        while (!order.Workers.Contains(2));
        Assert.Equal([1, 0, -3, 2, 2, 1, 2], order.Clauses.Words);
        while (!mock.Messages.Exists(each => each.Roster?.Nodes.Single().Workers.Count == 3))
            await mock.ReadAsync(Kind.Roster);
    }

    [Fact]
    public async Task A_node_that_answers_for_a_worker_it_was_not_given_is_dropped()
    {
        var (job, _, _) = await StartJobAsync();

        mock.Write(new LinkMessage { Result = Report(new WireIncarnation { Id = 77 }, null) });

        await mock.ExpectAsync(packet => packet.HasHangup);
        Assert.Equal(1, (await mock.StatusAsync()).Rejected);
        await stop.CancelAsync();
        Assert.Equal(Answer.Unknown, (await job).Answer);
    }

    [Fact]
    public async Task A_node_sends_its_result_again_until_it_is_acknowledged()
    {
        StartWorkers(JobTestKit.Pigeons(3), proof: false);

        // All is thrown away until the node has taken to repeating itself.
        HashSet<long> lost = [];
        await mock.ExpectAsync(packet => packet.Segment is { Data.IsEmpty: false } segment && !lost.Add(segment.Sequence));

        Assert.False((await mock.ReadAsync(Kind.Result)).Result.Satisfiable);
    }

    [Fact]
    public async Task A_worker_pauses_and_shares_nothing_while_its_proof_is_not_acknowledged()
    {
        StartWorkers(JobTestKit.Pigeons(14), proof: true, "worker.proof-chunks-in-flight=3", "bank.glue=200");
        for (int chunk = 1; chunk <= 3; chunk++)
            Assert.Equal(chunk, (await mock.ReadAsync(Kind.Proof)).Proof.Sequence);

        // An acknowledgement for another incarnation of the worker is none.
        mock.Write(
            new LinkMessage { ProofAck = new() { Worker = new() { Number = 4 }, Sequence = 3 } },
            new LinkMessage { Finish = true });

        await mock.ReadAsync(Kind.Goodbye);
        Assert.Equal(3, mock.Messages.Count(each => each.Proof is not null));
        Assert.All(mock.Messages.Where(each => each.Progress is not null), each => Assert.Empty(each.Progress.Clauses.Words));
    }

    [Fact]
    public async Task Bad_mail_is_dropped_and_counted_and_another_jobs_reaches_nobody()
    {
        StartWorkers(JobTestKit.Pigeons(14), proof: false);
        await mock.ReadAsync(Kind.Joined);
        var batch = new WireClauses { Words = { 2, 2, 1, 1_000_000 } };

        mock.Send(new Packet { Mail = new PeerMail { Job = 2, From = 1, Batch = batch } });
        mock.Send(new Packet { Mail = new PeerMail { Job = 1, From = 1, Batch = batch } });
        mock.Send(new Packet());
        mock.Write(new LinkMessage { Finish = true });

        Assert.Equal(0, StatisticsCodec.Decode((await mock.ReadAsync(Kind.FinalStatistics)).FinalStatistics).Received);
        Assert.Equal(2, (await mock.StatusAsync()).Rejected);
    }

    [Fact]
    public async Task A_node_whose_job_falls_silent_drops_it_and_never_takes_that_link_up_again()
    {
        StartNode("cluster.silence-limit=1s");
        mock.Write(new LinkMessage { Offer = new JobOffer { Job = 1, Kind = SatPayload.KindName } });
        await mock.ExpectAsync(packet => packet.HasHangup);
        while ((await mock.StatusAsync()).Jobs.Count > 0)
            stop.Token.ThrowIfCancellationRequested();

        mock.Send(new Packet { Segment = new Segment { Link = mock.Link, Opening = true } });

        Assert.True((await mock.ExpectAsync(_ => true)).HasHangup);
    }

    [Fact]
    public async Task A_node_refuses_a_formula_that_cannot_fit()
    {
        StartNode();

        mock.Write(new LinkMessage { Offer = new JobOffer { Job = 1, Kind = SatPayload.KindName, Literals = 1L << 39 } });

        Assert.StartsWith("it needs 8388608 MB", (await mock.ReadAsync(Kind.Refusal)).Refusal, StringComparison.Ordinal);
    }

    private static WireReport Report(WireIncarnation worker, bool[]? model) => ReportCodec.Encode(new WorkerResult(
        new WorkerStatistics(new Incarnation(worker.Id, worker.Number), "", new Counters()),
        model is null ? Answer.Unsatisfiable : Answer.Satisfiable, model))!.Result;

    private async Task<(Task<JobResult> Job, JobOffer Offer, IList<WireIncarnation> Workers)> StartJobAsync()
    {
        var settings = MockProcess.Settings("workers=0");
        var client = new ClusterClient(settings, settings.Cluster!, warnings.Enqueue);
        started.Push(client);
        started.Push(await client.Actors);
        var description = new Job("test", new SatPayload(JobTestKit.Pigeons(12)), settings);
        var runner = new JobRunner(description, client, new WarningObserver(warnings.Enqueue), stop.Token);
        var job = Task.Factory.StartNew(
            runner.Run, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        mock.Peer = client.Connections.Self;
        // The job calls every node that it knows and has no link to.
        Packet? heard = null;
        while (heard?.Segment is null)
        {
            mock.Send(new Packet { Census = new Census { Cores = 2 } });
            heard = await mock.ExpectAsync(_ => true);
        }
        var offer = (await mock.ReadAsync(Kind.Offer)).Offer;
        mock.Write(new LinkMessage { Share = 2 });
        var workers = (await mock.ReadAsync(Kind.StartWorkers)).StartWorkers;
        mock.Write(new LinkMessage { Joined = workers });
        return (job, offer, workers.Workers);
    }

    private void StartNode(params string[] changes)
    {
        var settings = MockProcess.Settings(changes);
        var connections = new ConnectionManager(settings.Cluster!);
        var system = ClusterHost.Start(settings, connections, member: true);
        started.Push(connections);
        started.Push(system);
        var node = new NodeOptions(settings.Cluster!, 1, new MemoryGauge(1L << 40), _ => { }, warnings.Enqueue);
        system.ActorOf(Props.Create(() => new NodeRouter(connections, node, new(), new())), PacketSender.RouterName);
        (mock.Peer, mock.Link) = (connections.Self, 7);
    }

    private void StartWorkers(Solver.Formulas.Formula formula, bool proof, params string[] settings)
    {
        StartNode();
        var offer = new JobOffer
        {
            Job = 1,
            Kind = SatPayload.KindName,
            Variables = formula.VariableCount,
            Clauses = formula.ClauseCount,
            Literals = formula.LiteralCount,
            Proof = proof,
            Settings = { SettingsCodec.Encode(MockProcess.Settings(settings)) },
        };
        mock.Write(
        [
            new LinkMessage { Offer = offer }, new LinkMessage { CoreOffset = 0 },
            .. FormulaCodec.Pieces(formula).Select(piece => new LinkMessage { Piece = piece.ToByteString() }),
            new LinkMessage { StartWorkers = new() { Workers = { new WireIncarnation { Number = 5 } } } },
        ]);
    }
}
