using System.Diagnostics;
using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Workers;
using ActorSat.Protocol;
using Akka.Actor;

namespace ActorSat.Nodes;

/// <summary>
/// Runs one job's workers in one process. A worker that fails is started again after a delay that doubles, until it has
/// failed too often in a row. When memory runs short, workers are shed one by one, the highest id first.
/// </summary>
internal sealed class NodeSupervisor(WorkerFactory factory, Uplink uplink, WorkerSettings settings, MemoryGauge memory)
    : UntypedActor, IWithTimers
{
    private static readonly TimeSpan MemoryCheckInterval = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan LongestRestartDelay = TimeSpan.FromMinutes(1);
    private static readonly Reminder CheckMemory = new();

    private readonly Dictionary<int, Post> posts = [];
    private bool finished;

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart() => Timers.StartPeriodicTimer(CheckMemory, CheckMemory, MemoryCheckInterval);

    // A stopped worker frees its engine. Its successor is a new actor, which no message for the old one can reach.
    protected override SupervisorStrategy SupervisorStrategy() => new StopAndRecord(this);

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case Hire hire:
                Start([.. hire.Tickets.Select(ticket => posts[ticket.Id] = new Post { Ticket = ticket })]);
                break;
            case Restart restart when posts.GetValueOrDefault(restart.Post.Ticket.Id) == restart.Post:
                restart.Post.Ticket = restart.Post.Ticket with { Incarnation = restart.Post.Ticket.Incarnation + 1 };
                Start([restart.Post]);
                break;
            case Dismiss dismiss when posts.Remove(dismiss.Id, out var post):
                post.Actor?.Tell(Finish.Instance);
                break;
            case Finish:
                finished = true;
                Timers.CancelAll();
                foreach (var post in posts.Values)
                    post.Actor?.Tell(message);
                break;
            case Terminated terminated when PostOf(terminated.ActorRef) is { } post:
                Stopped(post);
                break;
            case var _ when message == CheckMemory:
                ShedIfShort();
                break;
        }
    }

    private Post? PostOf(IActorRef actor) => posts.Values.FirstOrDefault(post => actor.Equals(post.Actor));

    private void Start(Post[] starting)
    {
        foreach (var post in starting)
        {
            var (id, incarnation) = post.Ticket;
            post.Actor = Context.Watch(Context.ActorOf(factory(post.Ticket, uplink), $"worker-{id}-{incarnation}"));
            (post.StartedAt, post.Failure) = (Stopwatch.GetTimestamp(), null);
        }
        Peer[] peers = [.. starting.Select(post => new Peer(post.Ticket.Id, post.Ticket.Incarnation, post.Actor!))];
        uplink.Job.Tell(new WorkersJoined(peers));
    }

    private void Stopped(Post post)
    {
        post.Actor = null;
        if (post.Shed || post.Failure is OutOfMemoryException)
        {
            Close(post, Departure.Shed, post.Shed ? memory.Complaint : "there was not enough memory");
            return;
        }
        // At the end a worker says farewell itself. The job waits for that, so it must hear of one that failed instead.
        if (finished && post.Failure is null)
            return;
        string cause = post.Failure?.Message ?? "it stopped";
        post.Failures = Stopwatch.GetElapsedTime(post.StartedAt) >= settings.HealthyAfter ? 1 : post.Failures + 1;
        if (finished || post.Failures > settings.RestartLimit)
        {
            Close(post, Departure.Retired, cause);
            return;
        }
        uplink.Job.Tell(new WorkerLeft(post.Ticket, Departure.Crashed, cause));
        double seconds = Math.ScaleB(settings.RestartDelay.TotalSeconds, post.Failures - 1);
        var delay = TimeSpan.FromSeconds(Math.Min(seconds, LongestRestartDelay.TotalSeconds));
        Timers.StartSingleTimer(post, new Restart(post), delay);
    }

    private void Close(Post post, Departure departure, string cause)
    {
        posts.Remove(post.Ticket.Id);
        uplink.Job.Tell(new WorkerLeft(post.Ticket, departure, cause));
    }

    private void ShedIfShort()
    {
        // The last worker stays for as long as it can, and one that is leaving has yet to free its memory.
        if (!(posts.Count == 1 ? memory.Exceeded : memory.Near) || posts.Values.Any(post => post.Shed))
            return;
        if (posts.Values.Where(post => post.Actor is not null).MaxBy(post => post.Ticket.Id) is not { } last)
            return;
        last.Shed = true;
        last.Actor!.Tell(Finish.Instance);
    }

    /// <summary>A worker's place on this node, through all its lives.</summary>
    private sealed class Post
    {
        public required Ticket Ticket { get; set; }

        public IActorRef? Actor { get; set; }

        public long StartedAt { get; set; }

        public int Failures { get; set; }

        public Exception? Failure { get; set; }

        public bool Shed { get; set; }
    }

    private sealed record Restart(Post Post) : IJobMessage;

    private sealed class StopAndRecord(NodeSupervisor node) : OneForOneStrategy(_ => Directive.Stop)
    {
        protected override Directive Handle(IActorRef child, Exception exception)
        {
            if (node.PostOf(child) is { } post)
                post.Failure = exception.GetBaseException();
            return Directive.Stop;
        }
    }
}
