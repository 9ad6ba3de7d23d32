using ActorSat.Protocol;
using ActorSat.Solver;
using Akka.Actor;

namespace ActorSat.Nodes.Runtime;

/// <summary>Starts and stops a running job's workers as its nodes come and go, and tells everyone of each change.</summary>
internal sealed class WorkerScheduler
{
    private static readonly TimeSpan QuietWait = TimeSpan.FromSeconds(1);
    private static readonly Reminder StillWaiting = new();

    private readonly JobSetup setup;
    private readonly JobSupervisor supervisor;
    private readonly WorkerRegistry registry;
    private readonly Placement placement;
    private readonly JobClock clock;
    private readonly Dictionary<int, int> replacements = [];

    public WorkerScheduler(JobSetup setup, JobSupervisor supervisor, JobClock clock)
    {
        (this.setup, this.supervisor, this.clock, registry) = (setup, supervisor, clock, supervisor.Registry);
        placement = new Placement(registry);
        Broadcaster = new Broadcaster(registry, placement, clock);
    }

    public Broadcaster Broadcaster { get; }

    /// <summary>Takes what nodes say of themselves and their workers, and its own reminders.</summary>
    public void Handle(object message, IActorRef sender)
    {
        switch (message)
        {
            case WorkersJoined joined:
                Welcome(registry.Joined(joined));
                break;
            case WorkerLeft left when Remove(left) && left.Departure is Departure.Retired or Departure.Shed:
                ReplaceLater(left.Worker.Id);
                break;
            case NodeShare share:
                Resize(share.Node, sender, share.Workers);
                break;
            case WorkersKept kept:
                placement.Adopt(kept.Node, sender, kept.Workers);
                break;
            case NodeGone gone when placement.Remove(gone.Node):
                Lose(gone);
                break;
            case Replace replace:
                placement.Start(replace.Node, 1);
                break;
            case var _ when message == StillWaiting && registry.Empty:
                setup.Observer.Waiting();
                break;
        }
    }

    /// <summary>Follows how many workers a node has room for.</summary>
    public void Resize(string node, IActorRef actor, int share)
    {
        foreach (var worker in placement.Resize(node, actor, share))
            Stop(worker);
        FollowRanks();
        if (registry.Empty && node == WorkerRegistry.LocalNode)
            supervisor.Timers.StartSingleTimer(StillWaiting, StillWaiting, QuietWait);
    }

    /// <summary>Stops a worker, and does not replace it.</summary>
    public void Stop(Incarnation worker, Departure departure = Departure.Dismissed, string cause = "")
    {
        placement.Tell(registry.NodeOf(worker.Id), new StopWorker(worker.Id));
        Remove(new WorkerLeft(worker, departure, cause));
    }

    /// <summary>Where workers divide the search, gives a part to each that is free.</summary>
    public void DealParts() => setup.Distributor?.Deal(registry.Live).ForEach(deal => Broadcaster.Send(deal.Workers, deal.Order));

    private string NodeOf(int worker) => clock.NodeOf(worker, registry.NodeOf(worker));

    private void Welcome(Peer[] newcomers)
    {
        foreach (var peer in newcomers)
            setup.Observer.Changed(new WorkerChange(peer.Incarnation, NodeOf(peer.Id)));
        AnnounceRoster();
        setup.Coordinator.Welcome(newcomers);
    }

    /// <summary>False if the worker had left for good already.</summary>
    private bool Remove(WorkerLeft left)
    {
        if (!registry.Left(left.Worker, left.Departure))
            return false;
        clock.Left(left.Worker.Id);
        setup.Observer.Changed(new WorkerChange(left.Worker, NodeOf(left.Worker.Id), left.Departure));
        AnnounceRoster();
        if (left.Warning is { } warning)
            setup.Observer.Warn(warning);
        string cause = left.Departure == Departure.Shed ? left.Cause : "every worker has failed";
        if (registry.Empty && setup.Host.OnCluster)
            supervisor.Timers.StartSingleTimer(StillWaiting, StillWaiting, QuietWait);
        else if (registry.Empty)
            supervisor.End(new JobResult(Answer.Unknown) { Shortfall = cause });
        return true;
    }

    // What retired a worker or took its memory may pass, and its core is held for this job all the while.
    private void ReplaceLater(int id)
    {
        var pause = NodeSupervisor.Backoff(setup.Job.Settings.ReplaceDelay, replacements.GetValueOrDefault(id));
        replacements[id] = replacements.GetValueOrDefault(id) + 1;
        supervisor.Timers.StartSingleTimer(new object(), new Replace(registry.NodeOf(id)), pause);
    }

    private void Lose(NodeGone gone)
    {
        if (gone.Departure == Departure.Lost)
            setup.Observer.Warn($"node {gone.Node} is lost: {gone.Cause}");
        foreach (var worker in registry.On(gone.Node))
            Remove(new WorkerLeft(worker, gone.Departure, gone.Cause));
        FollowRanks();
    }

    private void AnnounceRoster()
    {
        var roster = Broadcaster.Announce();
        DealParts();
        supervisor.Publish(roster);
    }

    /// <summary>
    /// A worker's id decides its configuration, so a node that goes may take the best ones with it. This gives the core of
    /// the highest id to the lowest free one, until n workers run the configurations of the first n entries.
    /// </summary>
    private void FollowRanks()
    {
        var lineUp = setup.Job.Settings.LineUp;
        IEnumerable<string> Names(IEnumerable<int> ids) => ids.Select(id => lineUp[id % lineUp.Count].Name).Order();
        while (setup.Job.Settings.RankedLineUp && setup.Host.OnCluster && placement.Workers.ToList() is var workers
            && !Names(workers.Select(worker => worker.Id)).SequenceEqual(Names(Enumerable.Range(0, workers.Count))))
        {
            var last = workers.MaxBy(worker => worker.Id);
            string node = registry.NodeOf(last.Id);
            Stop(last);
            placement.Start(node, 1);
        }
    }

    private sealed record Replace(string Node) : IJobMessage;
}
