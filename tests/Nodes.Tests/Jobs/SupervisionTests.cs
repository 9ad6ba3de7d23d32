using System.Collections.Concurrent;
using System.Diagnostics;
using ActorSat.Nodes.Runtime;
using ActorSat.Protocol;
using ActorSat.Solver;
using ActorSat.Solver.Sharing;
using Akka.Actor;

namespace ActorSat.Nodes.Tests.Jobs;

public sealed class SupervisionTests : JobTestKit
{
    [Fact]
    public async Task The_first_result_finishes_every_worker()
    {
        var job = NewJob(3);
        var supervisor = Start(job);
        RosterOf(Mail(1), 0, 1, 2);

        supervisor.Tell(new WorkerResult(Statistics(1), Answer.Satisfiable, [false, true]));
        supervisor.Tell(new WorkerResult(Statistics(2), Answer.Satisfiable, [false, true]));

        for (int id = 0; id < 3; id++)
            Mail(id).FishForMessage<Finish>(_ => true);
        Assert.Equal((Answer.Satisfiable, 1), ((await Outcome(job)).Answer, (await Outcome(job)).Winner));
    }

    [Fact]
    public void A_fact_goes_to_the_other_workers_once()
    {
        var supervisor = Start(NewJob(2));
        RosterOf(Mail(1), 0, 1);

        supervisor.Tell(new Progress(Statistics(0), [new SharedClause([3], 0), new SharedClause([1, 2], 2)]));
        supervisor.Tell(new Progress(Statistics(0), [new SharedClause([3], 0), new SharedClause([-4], 0)]));

        Assert.Equal([3], Assert.Single(Mail(1).ExpectMsg<ClauseBroadcast>().Clauses).Literals);
        Assert.Equal([-4], Assert.Single(Mail(1).ExpectMsg<ClauseBroadcast>().Clauses).Literals);
    }

    [Fact]
    public void A_crashed_worker_returns_ever_later_and_gets_the_units_and_best_clauses()
    {
        var supervisor = Start(NewJob(1, "worker.restart-delay=200ms"));
        RosterOf(Mail(0), 0);
        supervisor.Tell(new Progress(Statistics(0), [new SharedClause([1, 2], 2), new SharedClause([3], 0)]));

        for (int incarnation = 1; incarnation <= 3; incarnation++)
        {
            var waited = Stopwatch.StartNew();
            supervisor.Tell(new ForWorkers([0], Crash.Instance));
            RosterOf(Mail(0, incarnation), 0);
            // The scheduler may be one tick early.
            Assert.InRange(waited.ElapsedMilliseconds, (100 << incarnation) - 50, long.MaxValue);
            var pool = Mail(0, incarnation).ExpectMsg<ClauseBroadcast>();
            Assert.Equal([[3], [1, 2]], pool.Clauses.Select(clause => clause.Literals.ToArray()));
        }
        Assert.Equal(Enumerable.Repeat("worker 0 failed and will be restarted: told to crash", 3), Warnings);
    }

    [Fact]
    public async Task A_worker_that_keeps_failing_is_retired_and_the_job_goes_on()
    {
        var job = NewJob(2, "worker.restart-limit=2", "worker.restart-delay=1ms");
        var supervisor = Start(job);
        for (int incarnation = 0; incarnation <= 2; incarnation++)
        {
            RosterOf(Mail(1, incarnation), 0, 1);
            supervisor.Tell(new ForWorkers([1], Crash.Instance));
        }
        await AwaitAssertAsync(() => Assert.Contains("worker 1 is retired: told to crash", Warnings));

        supervisor.Tell(new WorkerResult(Statistics(0), Answer.Unsatisfiable, null));

        var result = await Outcome(job);
        Assert.Equal(Answer.Unsatisfiable, result.Answer);
        Assert.Equal((3, Departure.Retired), (result.Workers[1].Crashes, result.Workers[1].Departure));
    }

    [Fact]
    public async Task A_job_whose_workers_cannot_even_start_ends_without_an_answer()
    {
        var job = NewJob(2, "worker.restart-limit=1", "worker.restart-delay=1ms") with
        {
            Factory = (_, _) => Props.Create(() => new FailsAtStart()),
        };
        Start(job);

        var result = await Outcome(job);
        Assert.Equal((Answer.Unknown, "every worker has failed"), (result.Answer, result.Shortfall));
    }

    [Fact]
    public async Task A_false_model_costs_its_worker_the_job_and_all_credit()
    {
        var job = NewJob(2);
        var supervisor = Start(job);

        // This may overtake the news that the worker has started.
        supervisor.Tell(new WorkerResult(Statistics(1), Answer.Satisfiable, [false, false]));
        supervisor.Tell(new WorkerResult(Statistics(1), Answer.Unsatisfiable, null));
        Mail(1).FishForMessage<Finish>(_ => true);
        RosterOf(Mail(0), 0);
        supervisor.Tell(new WorkerResult(Statistics(0), Answer.Satisfiable, [false, true]));

        var result = await Outcome(job);
        Assert.Equal((Answer.Satisfiable, 0), (result.Answer, result.Winner));
        Assert.Equal(["worker 1 is retired: it reported a false model"], Warnings);
    }

    [Fact]
    public async Task Near_the_memory_limit_workers_are_shed_and_only_beyond_it_the_last()
    {
        long used = 0;
        var job = NewJob(3) with { Memory = new MemoryGauge(100 << 20, () => Interlocked.Read(ref used)) };
        Start(job);
        RosterOf(Mail(0), 0, 1, 2);

        Interlocked.Exchange(ref used, 95 << 20);
        RosterOf(Mail(0), 0, 1);
        RosterOf(Mail(0), 0);
        await Mail(0).ExpectNoMsgAsync(TimeSpan.FromMilliseconds(400));
        Interlocked.Exchange(ref used, 101 << 20);

        var result = await Outcome(job);
        Assert.Equal("the memory limit of 100 MB was reached", result.Shortfall);
        Assert.All(result.Workers, worker => Assert.Equal((0, Departure.Shed), (worker.Crashes, worker.Departure)));
    }

    [Fact]
    public void A_job_follows_its_share_of_a_node_and_never_numbers_two_incarnations_alike()
    {
        var supervisor = Start(NewJob(0) with { Host = new PlayedCluster(), Observer = new Waiter(Warnings, TestActor) });
        ExpectMsg("waiting");
        var (first, second) = (CreateTestProbe(), CreateTestProbe());

        supervisor.Tell(new NodeShare("first", 2), first);
        var started = first.ExpectMsg<StartWorkers>().Workers;
        supervisor.Tell(new NodeShare("first", 1), first);
        first.ExpectMsg(new StopWorker(1));
        supervisor.Tell(new NodeGone("first", Departure.Lost, "it fell silent"));
        ExpectMsg("waiting");
        supervisor.Tell(new NodeShare("second", 2), second);

        var successors = second.ExpectMsg<StartWorkers>().Workers;
        Assert.DoesNotContain(default, started);
        Assert.Equal([0, 1], successors.Select(incarnation => incarnation.Id));
        // The lost node may have restarted its workers many times without the job hearing of it.
        Assert.All(successors, incarnation => Assert.True(incarnation.Number > started[incarnation.Id].Number + 1000));
        Assert.Equal(["node first is lost: it fell silent"], Warnings);
    }

    [Theory]
    [InlineData((int)Departure.Retired)]
    [InlineData((int)Departure.Shed)]
    public void A_core_whose_worker_is_retired_or_shed_gets_another_after_a_pause(int departure)
    {
        var supervisor = Start(NewJob(0, "worker.replace-delay=200ms") with { Host = new PlayedCluster() });
        var node = CreateTestProbe();
        supervisor.Tell(new NodeShare("node", 1), node);
        var worker = Assert.Single(node.ExpectMsg<StartWorkers>().Workers);

        for (int round = 0; round < 2; round++)
        {
            var waited = Stopwatch.StartNew();
            supervisor.Tell(new WorkerLeft(worker, (Departure)departure, "for the test"));
            var next = Assert.Single(node.ExpectMsg<StartWorkers>().Workers);
            Assert.InRange(waited.ElapsedMilliseconds, (200 << round) - 50, long.MaxValue);
            Assert.True(next.Id == worker.Id && next.Number > worker.Number);
            worker = next;
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_checked_model_outweighs_a_refutation_and_the_user_is_told(bool modelFirst)
    {
        WorkerResult[] claims =
            [new(Statistics(0), Answer.Unsatisfiable, null, "parity"), new(Statistics(1), Answer.Satisfiable, [false, true])];
        // These workers never send their final statistics, so the job is still waiting when the second claim comes.
        var job = NewJob(2) with { Factory = (worker, _) => Props.Create(() => new Forwarder(Mail(worker.Id, 0))) };
        var supervisor = Start(job);
        RosterOf(Mail(1), 0, 1);

        foreach (var claim in modelFirst ? Enumerable.Reverse(claims) : claims)
            supervisor.Tell(claim);

        var result = await Outcome(job);
        Assert.Equal((Answer.Satisfiable, 1, null), (result.Answer, result.Winner, result.Specialist));
        Assert.StartsWith("CONTRADICTION: the parity specialist refuted the problem, but worker 1", Assert.Single(Warnings));
    }

    [Fact]
    public async Task A_job_that_cannot_start_gives_its_error()
    {
        var job = NewJob(1) with { Host = new PlayedCluster(new UserException("no way out")) };
        Start(job);

        Assert.Equal("no way out", (await Assert.ThrowsAsync<UserException>(() => Outcome(job))).Message);
    }

    // Between simulated rounds the job waits for final statistics with no time limit.
    [Fact]
    public async Task A_worker_that_fails_at_the_finish_is_not_waited_for()
    {
        var job = NewJob(1, "clock.enabled=on") with { Factory = (_, _) => Props.Create(() => new FailsAtFinish()) };
        Start(job);

        var result = await Outcome(job);
        Assert.Equal((Answer.Unsatisfiable, Departure.Retired), (result.Answer, result.Workers[0].Departure));
    }

    private sealed class Waiter(ConcurrentQueue<string> warnings, IActorRef probe) : IJobObserver
    {
        public void Warn(string warning) => warnings.Enqueue(warning);

        public void Waiting() => probe.Tell("waiting");
    }

    private sealed class Forwarder(IActorRef probe) : UntypedActor
    {
        protected override void OnReceive(object message) => probe.Forward(message);
    }

    private sealed class FailsAtFinish : UntypedActor
    {
        protected override void OnReceive(object message)
        {
            if (message is Finish)
                throw new InvalidOperationException("no statistics");
            var refutation = new WorkerResult(Statistics(0), Answer.Unsatisfiable, null);
            Sender.Tell(new RoundDone(0, [new HeldMessage(HeldMessage.Job, refutation)]));
        }
    }

    private sealed class FailsAtStart : UntypedActor
    {
        public FailsAtStart() => throw new InvalidOperationException("no engine");

        protected override void OnReceive(object message) => Unhandled(message);
    }
}
