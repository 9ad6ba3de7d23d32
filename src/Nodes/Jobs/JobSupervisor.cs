using ActorSat.Nodes.Workers;
using ActorSat.Protocol;
using ActorSat.Solver;
using Akka.Actor;

namespace ActorSat.Nodes.Jobs;

/// <summary>
/// Runs one job from hiring to its result: follows its nodes and workers, checks the answer and broadcasts Finish.
/// Sending it <see cref="Finish"/> ends the job without an answer.
/// </summary>
internal sealed class JobSupervisor : UntypedActor, IWithTimers
{
    public const string LocalNode = "local";

    // Workers answer Finish within a slice. One that does not is not waited for.
    private static readonly TimeSpan FarewellPatience = TimeSpan.FromMilliseconds(400);
    private static readonly TimeSpan QuietWait = TimeSpan.FromSeconds(1);
    private static readonly Reminder GiveUpWaiting = new(), StillWaiting = new(), SaveBank = new();

    private readonly Job job;
    private readonly Staff staff = new();
    private readonly Placement placement;
    private readonly Briefing briefing;
    private readonly SimulatedClock? clock;
    private readonly IActorRef? proofWriter;
    private readonly IActorRef? recruiter;
    private readonly IActorRef node;
    private readonly HashSet<int> farewellsDue = [];
    private JobResult? result;
    private Exception? failure;
    private long latestTicks;
    private int extraWorkers;
    private bool concluding;

    public JobSupervisor(Job job)
    {
        this.job = job;
        clock = job.Settings.Clock.Enabled ? new SimulatedClock(job.Settings.Clock, job.StartTicks) : null;
        placement = new Placement(staff);
        briefing = new Briefing(job, staff, placement, clock);
        if (job.Proof is { } proof)
        {
            var writer = Props.Create(() => new ProofWriterActor(proof)).WithDispatcher("worker-dispatcher");
            proofWriter = Context.Watch(Context.ActorOf(writer, "proof"));
        }
        var uplink = new Uplink(Self, proofWriter);
        node = Context.ActorOf(
            Props.Create(() => new NodeSupervisor(LocalNode, job.Factory, uplink, job.Settings.Worker, job.Memory)), "node");
        recruiter = job.Recruiter is null ? null : Context.ActorOf(job.Recruiter(uplink), "recruiter");
    }

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart()
    {
        placement.Resize(LocalNode, node, job.Workers);
        if (job.Workers == 0)
            Timers.StartSingleTimer(StillWaiting, StillWaiting, QuietWait);
        if (job.Saving is { } saving)
            Timers.StartPeriodicTimer(SaveBank, SaveBank, saving.Interval);
    }

    protected override void PostStop()
    {
        if (!job.Outcome.Task.IsCompleted)
            job.Outcome.TrySetException(failure ?? new InvalidOperationException("The job was stopped."));
    }

    // The job cannot go on without any of its children, whose error is the job's.
    protected override SupervisorStrategy SupervisorStrategy() => new OneForOneStrategy(error =>
    {
        Fail(error);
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
        catch (Exception error)
        {
            // A restart would forget the workers and hang the caller.
            Fail(error);
        }
    }

    private void Fail(Exception error)
    {
        failure ??= error;
        Context.Stop(Self);
    }

    private void Handle(object message)
    {
        switch (message)
        {
            case Progress progress:
                Note(progress.Statistics);
                briefing.Learn(progress, relay: result is null);
                break;
            case WorkerResult answer when result is null && staff.Employs(answer.Statistics.Worker):
                Note(answer.Statistics);
                Judge(answer);
                break;
            case PartDone done when result is null:
                Note(done.Statistics);
                if (job.Foreman?.Close(done) is { } ending)
                    End(ending);
                else
                    briefing.DealParts();
                break;
            case WorkersJoined joined:
                Welcome(staff.Joined(joined));
                break;
            case WorkerLeft left:
                Part(left);
                break;
            case NodeShare share when result is null:
                Dismiss(placement.Resize(share.Node, Sender, share.Workers));
                CloseRanks();
                break;
            case NodeGone gone when placement.Remove(gone.Node):
                Lose(gone);
                CloseRanks();
                break;
            case ForWorkers fault:
                briefing.Send(staff.Live.Where(worker => fault.Ids.Contains(worker.Id)), fault.Message);
                break;
            case RoundDone done:
                clock?.Done(done);
                break;
            case Finish when result is null:
                End(new JobResult(Answer.Unknown));
                break;
            case Farewell farewell:
                Note(farewell.Statistics);
                if (staff.Employs(farewell.Statistics.Worker))
                    Excuse(farewell.Statistics.Worker.Id);
                break;
            case Terminated when failure is null:
                Deliver();
                break;
            case var _ when message == GiveUpWaiting:
                Conclude();
                break;
            case var _ when message == StillWaiting && staff.Live.Count == 0 && !staff.AnyExpected && result is null:
                job.Waiting();
                break;
            case var _ when message == SaveBank && result is null:
                job.Saving?.Save(briefing.Bank.Contents());
                break;
        }
    }

    private void Note(WorkerStatistics statistics)
    {
        staff.Note(statistics);
        job.Heard?.Invoke(statistics);
        latestTicks = Math.Max(latestTicks, statistics.Now);
    }

    private void Welcome(Peer[] newcomers)
    {
        if (result is not null)
            return;
        foreach (var peer in newcomers)
            job.Changed?.Invoke(new StaffChange(new Ticket(peer.Id, peer.Incarnation), staff.NodeOf(peer.Id)));
        AnnounceRoster();
        briefing.Teach(newcomers);
    }

    private void AnnounceRoster()
    {
        var roster = briefing.AnnounceRoster();
        recruiter?.Tell(roster);
        job.Staffed(Self, roster);
    }

    private void Part(WorkerLeft left)
    {
        if (!staff.Left(left.Worker, left.Departure))
            return;
        clock?.Left(left.Worker.Id);
        if (result is not null)
        {
            Excuse(left.Worker.Id);
            return;
        }
        job.Changed?.Invoke(new StaffChange(left.Worker, staff.NodeOf(left.Worker.Id), left.Departure));
        AnnounceRoster();
        if (left.Warning is { } warning)
            job.Warn(warning);
        if (staff.Live.Count > 0 || staff.AnyExpected)
            return;
        string shortfall = left.Departure == Departure.Shed ? left.Cause : "every worker has failed";
        if (recruiter is null)
            End(new JobResult(Answer.Unknown) { Shortfall = shortfall });
        else
            Timers.StartSingleTimer(StillWaiting, StillWaiting, QuietWait);
    }

    private void Lose(NodeGone gone)
    {
        if (gone.Departure == Departure.Lost && result is null)
            job.Warn($"node {gone.Node} is lost: {gone.Cause}");
        foreach (var worker in staff.On(gone.Node))
        {
            // Every node goes at the end, and its workers have not left early.
            if (result is null)
                Part(new WorkerLeft(worker, gone.Departure, gone.Cause));
            else
                Excuse(worker.Id);
        }
    }

    private void CloseRanks()
    {
        if (job.Settings.RankedLineUp && result is null)
            placement.CloseRanks(job.Settings.LineUp, worker => Dismiss([worker]));
    }

    private void Dismiss(Ticket[] workers, Departure departure = Departure.Dismissed, string cause = "")
    {
        foreach (var worker in workers)
        {
            placement.Tell(staff.NodeOf(worker.Id), new Dismiss(worker.Id));
            Part(new WorkerLeft(worker, departure, cause));
        }
    }

    private void Judge(WorkerResult answer)
    {
        var worker = answer.Statistics.Worker;
        bool[]? model = answer is { Answer: Answer.Satisfiable, Model: { } claimed } ? job.Verify(claimed) : null;
        if (model is null && (answer.Answer != Answer.Unsatisfiable || job.Proof is { Writer.Complete: false }))
        {
            string claim = answer.Answer == Answer.Unsatisfiable ? "a refutation that the proof does not have" : "a false model";
            Dismiss([worker], Departure.Retired, $"it reported {claim}");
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
            if (result is null && job.Settings.Clock.LimitTicks is > 0 and long limit && simulated.Now >= limit)
                End(new JobResult(Answer.Unknown) { Shortfall = "the tick limit was reached" });
            if (result is not null)
                return;
            if (extraWorkers != simulated.ExtraWorkers)
                Dismiss(placement.Resize(LocalNode, node, job.Workers + (extraWorkers = simulated.ExtraWorkers)));
        }
        if (!simulated.InRound && !staff.AnyExpected && result is null)
            simulated.BeginRound(staff.Live, Self);
    }

    private void End(JobResult ending)
    {
        result = ending;
        node.Tell(Finish.Instance);
        recruiter?.Tell(Finish.Instance);
        farewellsDue.UnionWith(staff.Live.Select(worker => worker.Id));
        // Between simulated rounds all workers are idle, and the statistics must not depend on the machine's load.
        if (farewellsDue.Count == 0)
            Conclude();
        else if (clock is null || clock.InRound)
            Timers.StartSingleTimer(GiveUpWaiting, GiveUpWaiting, FarewellPatience);
    }

    private void Excuse(int worker)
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
            RelayedLiterals = briefing.RelayedLiterals,
            SpanTicks = result.Winner is null ? latestTicks : result.SpanTicks,
            Bank = job.Saving is not null && result.Answer == Answer.Unknown ? briefing.Bank.Contents() : null,
        });
        Context.Stop(Self);
    }
}
