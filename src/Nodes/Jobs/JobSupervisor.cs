using ActorSat.Nodes.Workers;
using ActorSat.Protocol;
using ActorSat.Solver;
using Akka.Actor;

namespace ActorSat.Nodes.Jobs;

/// <summary>
/// Runs one job from hiring to its result: checks the answer, broadcasts Finish and waits for the workers' farewells.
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
    private readonly Briefing briefing;
    private readonly Staffing staffing;
    private readonly SimulatedClock? clock;
    private IActorRef node = ActorRefs.Nobody;
    private IActorRef? proofWriter;
    private IActorRef? recruiter;
    private JobResult? result;
    private Farewells? farewells;
    private Exception? failure;
    private long latestTicks;
    private int extraWorkers;
    private bool concluding;

    public JobSupervisor(Job job)
    {
        this.job = job;
        clock = job.Settings.Clock.Enabled ? new SimulatedClock(job.Settings.Clock, job.StartTicks) : null;
        var placement = new Placement(staff);
        briefing = new Briefing(job, staff, placement, clock);
        staffing = new Staffing(job, staff, placement, briefing, clock) { Announced = Announced, Deserted = Deserted };
    }

    public ITimerScheduler Timers { get; set; } = null!;

    // An actor that throws here gets no PostStop, which would hang the caller.
    protected override void PreStart()
    {
        try
        {
            Begin();
        }
        catch (Exception error)
        {
            Fail(error);
        }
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

    private void Begin()
    {
        briefing.Remember(job.Remembered);
        if (job.Proof is { } proof)
        {
            var writer = Recipe.Of(() => new ProofWriterActor(proof)).WithDispatcher("worker-dispatcher");
            proofWriter = Context.Watch(Context.ActorOf(writer, "proof"));
        }
        var uplink = new Uplink(Self, proofWriter);
        var local = Recipe.Of(() => new NodeSupervisor(job.Factory, uplink, job.Settings.Worker, job.Memory));
        node = Context.ActorOf(local, "node");
        recruiter = job.Recruiter is null ? null : Context.ActorOf(job.Recruiter(uplink), "recruiter");
        staffing.Resize(LocalNode, node, job.Workers);
        if (job.Workers == 0)
            Timers.StartSingleTimer(StillWaiting, StillWaiting, QuietWait);
        if (job.Saving is { } saving)
            Timers.StartPeriodicTimer(SaveBank, SaveBank, saving.Interval);
    }

    private void Handle(object message)
    {
        if (message is Progress progress)
        {
            Note(progress.Statistics);
            briefing.Learn(progress, relay: result is null);
        }
        if (message is Farewell farewell)
            Note(farewell.Statistics);
        if (farewells is null)
            WhileRunning(message);
        else
            WhileEnding(message, farewells);
    }

    private void WhileRunning(object message)
    {
        switch (message)
        {
            case WorkerResult answer when staff.Employs(answer.Statistics.Worker):
                Note(answer.Statistics);
                Judge(answer);
                break;
            case PartDone done:
                Note(done.Statistics);
                if (job.Foreman?.Close(done) is { } ending)
                    End(ending);
                else
                    briefing.DealParts();
                break;
            case WorkersJoined joined:
                staffing.Welcome(joined);
                break;
            case WorkerLeft left:
                staffing.Part(left);
                break;
            case NodeShare share:
                staffing.Resize(share.Node, Sender, share.Workers);
                break;
            case NodeGone gone:
                staffing.Lose(gone);
                break;
            case ForWorkers fault:
                briefing.Send(staff.Live.Where(worker => fault.Ids.Contains(worker.Id)), fault.Message);
                break;
            case RoundDone done:
                clock?.Done(done);
                break;
            case Finish:
                End(new JobResult(Answer.Unknown));
                break;
            case var _ when message == StillWaiting && staff.Empty:
                job.Waiting();
                break;
            case var _ when message == SaveBank:
                job.Saving?.Save(briefing.Bank.Contents());
                break;
        }
    }

    private void WhileEnding(object message, Farewells awaited)
    {
        awaited.Follow(message);
        if (message is Terminated && failure is null)
            Deliver();
        else if (awaited.AllIn || message == GiveUpWaiting)
            Conclude();
    }

    private void Note(WorkerStatistics statistics)
    {
        staff.Note(statistics);
        job.Heard?.Invoke(statistics);
        latestTicks = Math.Max(latestTicks, statistics.Now);
    }

    private void Announced(Roster roster)
    {
        recruiter?.Tell(roster);
        job.Staffed(Self, roster);
    }

    private void Deserted(string cause)
    {
        if (recruiter is null)
            End(new JobResult(Answer.Unknown) { Shortfall = cause });
        else
            Timers.StartSingleTimer(StillWaiting, StillWaiting, QuietWait);
    }

    private void Judge(WorkerResult answer)
    {
        var worker = answer.Statistics.Worker;
        bool[]? model = answer is { Answer: Answer.Satisfiable, Model: { } claimed } ? job.Verify(claimed) : null;
        if (model is null && (answer.Answer != Answer.Unsatisfiable || job.Proof is { Writer.Complete: false }))
        {
            string claim = answer.Answer == Answer.Unsatisfiable ? "a refutation that the proof does not have" : "a false model";
            staffing.Dismiss(worker, Departure.Retired, $"it reported {claim}");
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
                staffing.Resize(LocalNode, node, job.Workers + (extraWorkers = simulated.ExtraWorkers));
        }
        if (!simulated.InRound && !staff.AnyExpected && result is null)
            simulated.BeginRound(staff.Live, Self);
    }

    private void End(JobResult ending)
    {
        result = ending;
        node.Tell(Finish.Instance);
        recruiter?.Tell(Finish.Instance);
        farewells = new Farewells(staff);
        // Between simulated rounds all workers are idle, and the statistics must not depend on the machine's load.
        if (farewells.AllIn)
            Conclude();
        else if (clock is null || clock.InRound)
            Timers.StartSingleTimer(GiveUpWaiting, GiveUpWaiting, FarewellPatience);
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
