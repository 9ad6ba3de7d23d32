using System.Collections.Concurrent;
using ActorSat.Nodes.Cluster.Delivery;
using ActorSat.Nodes.Cluster.Service;
using ActorSat.Nodes.Cluster.Store;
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
using Purpose = ActorSat.Protocol.Wire.Opening.Types.Purpose;

namespace ActorSat.Nodes.Tests.Cluster;

/// <summary>A real job against a mock node, and a real node against a mock job.</summary>
public sealed class LinkTests : IDisposable
{
    private const ulong JobId = 2, LogId = 6;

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
        mock.Call(Purpose.Log, offer.Log).Tell(new LinkMessage { Follow = 0 });
        await mock.ReadAsync(Kind.Roster);
        var assembly = new FormulaCodec(offer);
        var pieces = mock.Messages.Where(each => each.HasPiece).Select(each => FormulaPiece.Parser.ParseFrom(each.Piece));
        Assert.NotNull(pieces.Select(assembly.Add).ToList()[^1]);
        var report = Report(workers[0], null);
        report.Clauses = new WireClauses { Words = { 2, 2, 1, 2, 1, 0, -3 } };

        mock.Write(new LinkMessage { Progress = report }, new LinkMessage { Share = 3 });
        mock.Write(new LinkMessage { Joined = (await mock.ReadAsync(Kind.StartWorkers)).StartWorkers });

        while (mock.Messages.Count(each => each.Roster is not null) < 2
            || mock.Messages.Count(each => each.Order?.Clauses is not null) < 2)
        {
            await mock.ExpectAsync<Received>();
        }
        // The fact is in the log, for all workers, and the rest of the pool goes to the newcomer.
        Assert.Equal(
            [": 1 0 -3", "2: 2 2 1 2"],
            mock.Messages.Select(each => each.Order).Where(order => order?.Clauses is not null)
                .Select(order => $"{string.Join(' ', order.Workers)}: {string.Join(' ', order.Clauses.Words)}")
                .Order(StringComparer.Ordinal).Reverse());
        // A change names only the newcomer.
        Assert.Equal(2, mock.Messages.Last(each => each.Roster is not null).Roster.Joined.Single().Workers.Single().Id);
    }

    [Fact]
    public async Task A_node_that_answers_for_a_worker_it_was_not_given_is_dropped()
    {
        var (job, _, _) = await StartJobAsync();

        mock.Write(new LinkMessage { Result = Report(new WireIncarnation { Id = 77 }, null) });

        await mock.ExpectAsync<LinkEnded>();
        Assert.Equal(1, (await mock.StatusAsync()).Rejected);
        await stop.CancelAsync();
        Assert.Equal(Answer.Unknown, (await job).Answer);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_worker_shares_nothing_until_its_proof_steps_are_safe(bool safe)
    {
        var formula = Fuzzer.FormulaGenerator.ToFormula(JobTestKit.RandomRefutable(variables: 600));
        StartWorkers(formula, proof: true, "bank.glue=200", "worker.report-ticks=1000");
        // The mock takes no copies, and with no other process there can be none.
        mock.Write(new LinkMessage { ProofPartner = safe ? "" : $"{mock.ConnectionManager.Self}" });

        for (int report = 0; report < 2; report++)
        {
            await mock.ReadAsync(Kind.Progress);
            mock.Write(new LinkMessage { Order = new() { Workers = { 0 }, ReportAck = true } });
        }
        while (safe && (await mock.ReadAsync(Kind.Progress)).Progress.Clauses.Words.Count == 0)
            mock.Write(new LinkMessage { Order = new() { Workers = { 0 }, ReportAck = true } });
        mock.Write(new LinkMessage { Finish = true });

        await mock.ReadAsync(Kind.Goodbye);
        Assert.Equal(safe, mock.Messages.Any(each => each.Progress?.Clauses.Words.Count > 0));
    }

    [Fact]
    public async Task Bad_mail_is_dropped_and_counted_and_another_jobs_reaches_nobody()
    {
        StartWorkers(JobTestKit.Pigeons(14), proof: false);
        await mock.ReadAsync(Kind.Joined);
        var batch = new WireClauses { Words = { 2, 2, 1, 1_000_000 } };

        mock.Send(new Packet { Mail = new PeerMail { Job = 4, From = 1, Batch = batch } });
        mock.Send(new Packet { Mail = new PeerMail { Job = JobId, From = 1, Batch = batch } });
        mock.Send(new Packet());
        mock.Write(new LinkMessage { Finish = true });

        Assert.Equal(0, StatisticsCodec.Decode((await mock.ReadAsync(Kind.FinalStatistics)).FinalStatistics).Received);
        Assert.Equal(2, (await mock.StatusAsync()).Rejected);
    }

    [Fact]
    public async Task A_node_whose_job_falls_silent_drops_it_and_never_takes_that_link_up_again()
    {
        var node = StartNode();
        var end = LinkEnd.Calling(node.Address, Purpose.Job, JobId, TimeSpan.FromSeconds(2));
        var link = mock.Call(end);
        mock.Write(new LinkMessage { Offer = new() { Job = JobId, Kind = SatPayload.KindName } }, new() { CoreOffset = 0 });
        await mock.ReadAsync(Kind.Share);

        node.Faults.Add(new Disturbance { Dropped = 1 });
        // The limit is the job's, and not the node's own.
        await node.SaysAsync("is dropped: it has been silent for 2 s");
        await mock.ExpectAsync<LinkEnded>(ended => ended.Link.Equals(link));
        node.Faults.Remove(_ => true);
        mock.Call(end with { Opening = new(end.Opening) { SilenceMilliseconds = 600_000 } });

        Assert.Equal("it gave the job up", (await mock.ExpectAsync<LinkEnded>()).Cause);
    }

    [Fact]
    public async Task A_node_refuses_a_formula_that_cannot_fit()
    {
        StartNode();
        mock.Call(Purpose.Job, JobId);

        mock.Write(new LinkMessage { Offer = new JobOffer { Job = JobId, Kind = SatPayload.KindName, Literals = 1L << 39 } });

        Assert.StartsWith("it needs 8388608 MB", (await mock.ReadAsync(Kind.Refusal)).Refusal, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_client_that_starts_to_wait_hears_at_once_that_the_job_exists_and_one_that_knows_it_waits()
    {
        var node = StartNode();
        var formula = new SatFormula();
        formula.AddClause(Fuzzer.Pigeons.AddSwitched(formula, holes: 24));
        var options = new ParallelSolverOptions { Join = node.Options.Join, Settings = ["specialists.enabled=off"] };
        ulong id = JobClient.ParseId(await ClusterJobs.SubmitAsync(formula, options, stop.Token));
        var wait = new StoreRequest { Verb = StoreRequest.Types.Verb.Wait, Job = new() { Id = id } };
        var patient = mock.Call(Purpose.Store, id);
        patient.Tell(new LinkMessage { Request = new(wait) { Job = new() { Id = id, Submitted = 1 } } });
        await mock.StatusAsync();

        mock.Call(Purpose.Store, id).Tell(new LinkMessage { Request = wait });

        var first = await mock.ExpectAsync<Received>();
        Assert.Equal((false, JobRecord.Types.State.Running), (first.Link.Equals(patient), first.Message.Reply.Job.State));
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
        var offered = mock.ReadAsync(Kind.Offer);
        // A census may come before the job listens for nodes, and it calls only those that it has heard lately.
        while (await Task.WhenAny(offered, Task.Delay(200)) != offered)
            mock.Send(new Packet { Census = new Census { Cores = 2 } });
        var offer = (await offered).Offer;
        mock.Write(new LinkMessage { Share = 2 });
        var workers = (await mock.ReadAsync(Kind.StartWorkers)).StartWorkers;
        mock.Write(new LinkMessage { Joined = workers });
        return (job, offer, workers.Workers);
    }

    private LoopbackNode StartNode()
    {
        var node = new LoopbackNode(1, "cluster.silence-limit=10m");
        started.Push(node);
        mock.Peer = node.Address;
        return node;
    }

    private void StartWorkers(Solver.Formulas.Formula formula, bool proof, params string[] settings)
    {
        StartNode();
        var offer = new JobOffer
        {
            Job = JobId,
            Log = LogId,
            Kind = SatPayload.KindName,
            Variables = formula.VariableCount,
            Clauses = formula.ClauseCount,
            Literals = formula.LiteralCount,
            ProofFormula = proof ? 1UL : 0,
            Settings = { SettingsCodec.Encode(MockProcess.Settings(settings)) },
        };
        mock.ServeLog(LogId, [.. FormulaCodec.Pieces(formula).Select(piece => new LinkMessage { Piece = piece.ToByteString() })]);
        mock.Call(Purpose.Job, JobId);
        mock.Write(
            new LinkMessage { Offer = offer }, new LinkMessage { CoreOffset = 0 }, new LinkMessage { LogSource = "" },
            new LinkMessage { StartWorkers = new() { Workers = { new WireIncarnation { Number = 5 } } } });
    }
}
