using System.Diagnostics;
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

        Assert.Equal([3], Assert.Single(Mail(1).ExpectMsg<Lessons>().Clauses).Literals);
        Assert.Equal([-4], Assert.Single(Mail(1).ExpectMsg<Lessons>().Clauses).Literals);
    }

    [Fact]
    public void A_crashed_worker_returns_ever_later_and_gets_the_units_and_best_clauses()
    {
        var supervisor = Start(NewJob(1, "worker.restart-delay=200ms"));
        RosterOf(Mail(0), 0);
        supervisor.Tell(new Progress(Statistics(0), [new SharedClause([1, 2], 2), new SharedClause([3], 0)]));

        for (int life = 1; life <= 3; life++)
        {
            var waited = Stopwatch.StartNew();
            supervisor.Tell(new ForWorkers([0], Crash.Instance));
            RosterOf(Mail(0, life), 0);
            // The scheduler may be one tick early.
            Assert.InRange(waited.ElapsedMilliseconds, (100 << life) - 50, long.MaxValue);
            Assert.Equal([[3], [1, 2]], Mail(0, life).ExpectMsg<Lessons>().Clauses.Select(clause => clause.Literals.ToArray()));
        }
        Assert.Equal(Enumerable.Repeat("worker 0 failed and will be restarted: told to crash", 3), Warnings);
    }

    [Fact]
    public async Task A_worker_that_keeps_failing_is_retired_and_the_job_goes_on()
    {
        var job = NewJob(2, "worker.restart-limit=2", "worker.restart-delay=1ms");
        var supervisor = Start(job);
        for (int life = 0; life <= 2; life++)
        {
            RosterOf(Mail(1, life), 0, 1);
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
            Factory = (_, _) => Props.Create(() => new Stillborn()),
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
    public void A_job_follows_its_share_of_a_node_and_never_gives_out_a_ticket_twice()
    {
        var supervisor = Start(NewJob(0) with { Recruiter = _ => Props.Empty, Waiting = () => TestActor.Tell("waiting") });
        ExpectMsg("waiting");
        var (first, second) = (CreateTestProbe(), CreateTestProbe());

        supervisor.Tell(new NodeShare("first", 2), first);
        var hired = first.ExpectMsg<Hire>().Tickets;
        supervisor.Tell(new NodeShare("first", 1), first);
        first.ExpectMsg(new Dismiss(1));
        supervisor.Tell(new NodeGone("first", Departure.Lost, "it fell silent"));
        ExpectMsg("waiting");
        supervisor.Tell(new NodeShare("second", 2), second);

        var successors = second.ExpectMsg<Hire>().Tickets;
        Assert.DoesNotContain(default, hired);
        Assert.Equal([0, 1], successors.Select(ticket => ticket.Id));
        // The lost node may have restarted its workers many times without the job hearing of it.
        Assert.All(successors, ticket => Assert.True(ticket.Incarnation > hired[ticket.Id].Incarnation + 1000));
        Assert.Equal(["node first is lost: it fell silent"], Warnings);
    }

    [Fact]
    public async Task A_job_that_cannot_start_gives_its_error()
    {
        var job = NewJob(1) with { Recruiter = _ => throw new UserException("no way out") };
        Start(job);

        Assert.Equal("no way out", (await Assert.ThrowsAsync<UserException>(() => Outcome(job))).Message);
    }

    // Between simulated rounds the job waits for farewells with no time limit.
    [Fact]
    public async Task A_worker_that_fails_instead_of_saying_farewell_is_not_waited_for()
    {
        var job = NewJob(1, "clock.enabled=on") with { Factory = (_, _) => Props.Create(() => new SoreWinner()) };
        Start(job);

        var result = await Outcome(job);
        Assert.Equal((Answer.Unsatisfiable, Departure.Retired), (result.Answer, result.Workers[0].Departure));
    }

    private sealed class SoreWinner : UntypedActor
    {
        protected override void OnReceive(object message)
        {
            if (message is Finish)
                throw new InvalidOperationException("no farewell");
            Sender.Tell(new RoundDone(0, [new Letter(Letter.Job, new WorkerResult(Statistics(0), Answer.Unsatisfiable, null))]));
        }
    }

    private sealed class Stillborn : UntypedActor
    {
        public Stillborn() => throw new InvalidOperationException("no engine");

        protected override void OnReceive(object message) => Unhandled(message);
    }
}
