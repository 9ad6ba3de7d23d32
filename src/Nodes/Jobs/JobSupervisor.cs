using ActorSat.Nodes.Workers;
using ActorSat.Protocol;
using ActorSat.Solver;
using ActorSat.Solver.Sharing;
using Akka.Actor;

namespace ActorSat.Nodes.Jobs;

/// <summary>
/// Runs one job from hiring to its result: keeps the roster and the bank, relays facts, checks the answer and broadcasts
/// Finish. Sending it <see cref="Finish"/> ends the job without an answer.
/// </summary>
internal sealed class JobSupervisor : UntypedActor, IWithTimers
{
    public const string LocalNode = "local";

    // Workers answer Finish within a slice. One that does not is not waited for.
    private static readonly TimeSpan FarewellPatience = TimeSpan.FromMilliseconds(400);
    private static readonly object GiveUpWaiting = new();

    private readonly Job job;
    private readonly Staff staff = new();
    private readonly ClauseBank bank;
    private readonly SimulatedClock? clock;
    private readonly IActorRef? proofWriter;
    private readonly IActorRef node;
    private readonly HashSet<Ticket> farewellsDue = [];
    private JobResult? result;
    private Exception? failure;
    private long relayedLiterals;
    private long latestTicks;
    private int extraWorkers;
    private bool concluding;

    public JobSupervisor(Job job)
    {
        this.job = job;
        bank = new ClauseBank(job.Settings.BankLiterals);
        clock = job.Settings.Clock.Enabled ? new SimulatedClock(job.Settings.Clock, job.StartTicks) : null;
        if (job.Proof is { } proof)
            proofWriter = Context.Watch(Context.ActorOf(Props.Create(() => new ProofWriterActor(proof)).WithDispatcher("worker-dispatcher"), "proof"));
        var uplink = new Uplink(Self, proofWriter);
        node = Context.ActorOf(Props.Create(() => new NodeSupervisor(LocalNode, job.Factory, uplink, job.Settings.Worker, job.Memory)), "node");
    }

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart() => node.Tell(new Hire(staff.Hire(job.Workers)));

    protected override void PostStop() => job.Outcome.TrySetException(failure ?? new InvalidOperationException("The job was stopped."));

    // The job cannot go on without its node or its proof writer, whose error is the job's.
    protected override SupervisorStrategy SupervisorStrategy() => new OneForOneStrategy(error =>
    {
        failure ??= error;
        Context.Stop(Self);
        return Directive.Stop;
    });

    protected override void OnReceive(object message)
    {
        try
        {
            Handle(message);
            if (clock is not null && result is null)
                Tick(clock);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // A restart would forget the workers and hang the caller.
            failure ??= error;
            Context.Stop(Self);
        }
    }

    private void Handle(object message)
    {
        switch (message)
        {
            case Progress progress:
                Note(progress.Statistics);
                Learn(progress);
                break;
            case WorkerResult answer when result is null:
                Note(answer.Statistics);
                Judge(answer);
                break;
            case WorkersJoined joined:
                Welcome(joined);
                break;
            case WorkerLeft left:
                Part(left);
                break;
            case RoundDone done:
                clock?.Done(done);
                break;
            case Finish when result is null:
                End(new JobResult(Answer.Unknown));
                break;
            case Farewell farewell:
                Note(farewell.Statistics);
                Excuse(farewell.Statistics.Worker);
                break;
            case Terminated when failure is null:
                Deliver();
                break;
            case var _ when message == GiveUpWaiting:
                Conclude();
                break;
        }
    }

    private void Note(WorkerStatistics statistics)
    {
        staff.Note(statistics);
        latestTicks = Math.Max(latestTicks, statistics.Now);
    }

    private void Send(Peer worker, object message)
    {
        if (message is Lessons lessons)
            relayedLiterals += lessons.Clauses.Sum(clause => (long)clause.Size);
        if (clock is null)
            worker.Actor.Tell(message);
        else
            clock.Post(worker.Id, message);
    }

    private void AnnounceRoster()
    {
        var roster = new Roster(staff.Live);
        foreach (var worker in staff.Live)
            Send(worker, roster);
    }

    private void Learn(Progress progress)
    {
        var facts = new Lessons([.. progress.Clauses.Where(clause => bank.Add(clause) && clause.IsFact)]);
        if (facts.Clauses.Count == 0 || !job.Settings.Sharing.Enabled || result is not null)
            return;
        foreach (var worker in staff.Live.Where(worker => worker.Id != progress.Statistics.Worker.Id))
            Send(worker, facts);
    }

    private void Welcome(WorkersJoined joined)
    {
        staff.Joined(joined);
        if (result is not null)
            return;
        AnnounceRoster();
        var lessons = new Lessons(bank.Contents());
        foreach (var worker in lessons.Clauses.Count > 0 ? joined.Peers : [])
            Send(worker, lessons);
    }

    private void Part(WorkerLeft left)
    {
        if (!staff.Left(left.Worker, left.Departure))
            return;
        clock?.Left(left.Worker.Id);
        if (result is not null)
        {
            Excuse(left.Worker);
            return;
        }
        AnnounceRoster();
        if (Describe(left) is { } warning)
            job.Warn(warning);
        if (staff.Live.Count == 0 && !staff.AnyExpected)
            End(new JobResult(Answer.Unknown) { Shortfall = left.Departure == Departure.Shed ? left.Cause : "every worker has failed" });
    }

    private static string? Describe(WorkerLeft left) => left.Departure switch
    {
        Departure.Crashed => $"worker {left.Worker.Id} failed and will be restarted: {left.Cause}",
        Departure.Retired => $"worker {left.Worker.Id} is retired: {left.Cause}",
        Departure.Shed => $"worker {left.Worker.Id} was stopped: {left.Cause}",
        _ => null,
    };

    private void Remove(Ticket worker, Departure departure, string cause)
    {
        node.Tell(new Dismiss(worker.Id));
        Part(new WorkerLeft(worker, departure, cause));
    }

    private void Judge(WorkerResult answer)
    {
        var worker = answer.Statistics.Worker;
        bool[]? model = answer is { Answer: Answer.Satisfiable, Model: { } claimed } ? job.Verify(claimed) : null;
        if (model is null && answer.Answer != Answer.Unsatisfiable)
        {
            Remove(worker, Departure.Retired, "it reported a false model");
            return;
        }
        // In real time only the prepared engine has counted the ticks of preparation.
        long span = answer.Statistics.Now + (clock is null && worker != default ? job.StartTicks : 0);
        End(new JobResult(answer.Answer) { Model = model, Winner = worker.Id, SpanTicks = span });
    }

    /// <summary>Ends the round if all workers have, and begins the next once all that were hired have joined.</summary>
    private void Tick(SimulatedClock simulated)
    {
        if (simulated.RoundComplete)
        {
            simulated.EndRound().ForEach(Handle);
            if (result is not null)
                return;
            Oscillate(simulated.ExtraWorkers);
        }
        if (!simulated.InRound && !staff.AnyExpected && result is null)
            simulated.BeginRound(staff.Live, Self);
    }

    private void Oscillate(int wanted)
    {
        if (wanted > extraWorkers)
            node.Tell(new Hire(staff.Hire(wanted - extraWorkers)));
        foreach (var worker in staff.Live.Skip(1).TakeLast(extraWorkers - wanted).ToArray())
            Remove(new Ticket(worker.Id, worker.Incarnation), Departure.Dismissed, "");
        extraWorkers = wanted;
    }

    private void End(JobResult ending)
    {
        result = ending;
        node.Tell(Finish.Instance);
        farewellsDue.UnionWith(staff.Live.Select(worker => new Ticket(worker.Id, worker.Incarnation)));
        // On the simulated clock all workers are idle, and the statistics must not depend on the machine's load.
        if (farewellsDue.Count == 0)
            Conclude();
        else if (clock is null || ending.Answer == Answer.Unknown)
            Timers.StartSingleTimer(GiveUpWaiting, GiveUpWaiting, FarewellPatience);
    }

    private void Excuse(Ticket worker)
    {
        if (farewellsDue.Remove(worker) && farewellsDue.Count == 0)
            Conclude();
    }

    private void Conclude()
    {
        if (concluding)
            return;
        concluding = true;
        if (proofWriter is null)
            Deliver();
        else
            Context.Stop(proofWriter);
    }

    private void Deliver()
    {
        job.Outcome.TrySetResult(result! with
        {
            Workers = staff.Records(),
            RelayedLiterals = relayedLiterals,
            SpanTicks = result.Winner is null ? latestTicks : result.SpanTicks,
        });
        Context.Stop(Self);
    }
}
