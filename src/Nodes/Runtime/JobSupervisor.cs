using ActorSat.Protocol;
using ActorSat.Solver;
using Akka.Actor;

namespace ActorSat.Nodes.Runtime;

/// <summary>
/// Runs one job from its first worker to its result: checks the answer, broadcasts Finish and waits for the workers' final
/// statistics. Sending it <see cref="Finish"/> ends the job without an answer.
/// </summary>
internal sealed class JobSupervisor : UntypedActor, IWithTimers, IClockedJob
{
    // Workers answer Finish within a slice. One that does not is not waited for.
    private static readonly TimeSpan FinishPatience = TimeSpan.FromMilliseconds(400);
    private static readonly Reminder GiveUpWaiting = new(), Save = new();

    private readonly JobSetup setup;
    private readonly JobClock clock;
    private readonly WorkerScheduler scheduler;
    private IActorRef node = ActorRefs.Nobody;
    private IActorRef? proofWriter;
    private IActorRef? linkManager;
    private JobResult? result;
    private JobShutdown? shutdown;
    private Exception? failure;
    private long latestTicks;
    private bool concluding;

    public JobSupervisor(JobSetup setup)
    {
        (this.setup, clock) = (setup, IClock.Of(setup.Job.Settings).ForJob(setup.StartTicks));
        Registry = new WorkerRegistry(clock.NodeOf);
        scheduler = new WorkerScheduler(setup, this, clock);
    }

    public ITimerScheduler Timers { get; set; } = null!;

    public WorkerRegistry Registry { get; }

    public bool Running => result is null;

    public void Handle(object message)
    {
        if (message is IWorkerReport { Statistics: var statistics })
        {
            Registry.Note(statistics);
            setup.Observer.Heard(statistics);
            latestTicks = Math.Max(latestTicks, statistics.Now);
        }
        if (message is Progress progress)
            setup.Coordinator.Hear(progress);
        else if (message is ProofAck ack)
            setup.Coordinator.Hear(ack);
        else if (message is WorkerResult claim && (claim.Specialist is not null || Registry.IsActive(claim.Statistics.Worker)))
            Judge(claim);
        else if (shutdown is null)
            WhileRunning(message);
        else
            WhileEnding(message, shutdown);
    }

    public void SetExtraWorkers(int count) => scheduler.Resize(WorkerRegistry.LocalNode, node, setup.Workers + count);

    public void Publish(Roster roster) => setup.Observer.RosterChanged(Self, roster);

    public void End(JobResult ending)
    {
        (result, shutdown) = (ending, new JobShutdown(Registry));
        scheduler.Broadcaster.Close();
        node.Tell(Finish.Instance);
        linkManager?.Tell(Finish.Instance);
        // Idle workers are waited for without a limit, so that the statistics do not depend on the machine's load.
        if (shutdown.Complete)
            Conclude();
        else if (!clock.WorkersIdle)
            Timers.StartSingleTimer(GiveUpWaiting, GiveUpWaiting, FinishPatience);
    }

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
        if (!setup.Outcome.Task.IsCompleted)
            setup.Outcome.TrySetException(failure ?? new InvalidOperationException("The job was stopped."));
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
            if (Running)
                clock.Advance(message, this, Self);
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
        var settings = setup.Job.Settings;
        if (setup.Coordinator.ProofWriter is { } writer)
            proofWriter = Context.Watch(Context.ActorOf(writer.WithDispatcher("worker-dispatcher"), "proof"));
        var uplink = new Uplink(Self, proofWriter) { ProofInParts = setup.Coordinator.ProofInParts };
        var local = PropsFactory.Of(() => new NodeSupervisor(setup.Factory, uplink, settings.Worker, setup.Memory));
        node = Context.ActorOf(local, "node");
        linkManager = setup.Host.OnCluster ? Context.ActorOf(setup.Host.LinkManager(setup.Job, uplink), "links") : null;
        scheduler.Broadcaster.LinkManager = linkManager;
        setup.Coordinator.Start(scheduler.Broadcaster, proofWriter);
        setup.Distributor?.Start(Self);
        SetExtraWorkers(0);
        Timers.StartPeriodicTimer(Save, Save, settings.CheckpointInterval);
    }

    private void WhileRunning(object message)
    {
        if (message is IPartReport part && setup.Distributor?.Close(part) is { } ending)
            End(ending with { SpanTicks = clock.SpanTo(ending.SpanTicks, part.Worker) });
        else if (message is IPartReport)
            scheduler.DealParts();
        else if (message is ForWorkers fault)
            scheduler.Broadcaster.Send(Registry.Live.Where(worker => fault.Ids.Contains(worker.Id)), fault.Message);
        else if (message is Finish)
            End(new JobResult(Answer.Unknown));
        else if (message == Save)
            setup.Coordinator.Save();
        else
            scheduler.Handle(message, Sender);
    }

    private void WhileEnding(object message, JobShutdown awaited)
    {
        awaited.Follow(message);
        if (message is Terminated && failure is null)
            Deliver();
        else if (awaited.Complete || message == GiveUpWaiting)
            Conclude();
    }

    /// <summary>The first answer that holds ends the job. A later one matters only if it contradicts the first.</summary>
    private void Judge(WorkerResult claim)
    {
        if (result is not null && (result.Answer == Answer.Unknown || result.Answer == claim.Answer))
            return;
        bool[]? model = claim is { Answer: Answer.Satisfiable, Model: not null } ? setup.Coordinator.Verify(claim) : null;
        bool refutation = claim.Answer == Answer.Unsatisfiable;
        if (model is null && !(refutation && (claim.Specialist is not null || setup.Coordinator.AcceptsRefutation)))
        {
            string fault = refutation ? "a refutation that the proof does not have" : "a false model";
            if (Running && Registry.IsActive(claim.Statistics.Worker))
                scheduler.Stop(claim.Statistics.Worker, Departure.Retired, $"it reported {fault}");
            return;
        }
        var answer = JobResult.Of(claim with { Model = model }, clock.SpanTo(claim.Statistics.Now, claim.Statistics.Worker));
        if (result is null)
            End(answer);
        else
            result = result.Against(answer, setup.Observer);
    }

    private void Conclude()
    {
        if (concluding)
            return;
        concluding = true;
        if (proofWriter is null)
            Deliver();
        // The coordinator's steps may still be in the mailbox, and a refutation or a checkpoint needs them.
        else if (result!.Answer == Answer.Unsatisfiable || setup.Coordinator.ProofInParts)
            proofWriter.Tell(PoisonPill.Instance);
        else
            Context.Stop(proofWriter);
    }

    private void Deliver()
    {
        long span = result!.Answer == Answer.Unknown ? latestTicks : result.SpanTicks;
        setup.Outcome.TrySetResult(
            result with { Workers = Registry.Records(), SpanTicks = span, NetworkBytes = clock.NetworkBytes });
        Context.Stop(Self);
    }
}
