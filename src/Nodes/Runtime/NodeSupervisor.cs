using System.Diagnostics;
using ActorSat.Nodes.Configuration;
using ActorSat.Protocol;
using Akka.Actor;

namespace ActorSat.Nodes.Runtime;

/// <summary>
/// Runs one job's workers in one process. A worker that fails is started again after a delay that doubles, until it has
/// failed too often in a row. When memory runs short, workers are shed one by one, the highest id first.
/// </summary>
internal sealed class NodeSupervisor(WorkerFactory factory, Uplink uplink, WorkerSettings settings, MemoryGauge memory)
    : UntypedActor, IWithTimers
{
    private static readonly TimeSpan MemoryCheckInterval = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan LongestDelay = TimeSpan.FromMinutes(1);
    private static readonly Reminder CheckMemory = new();

    private readonly Dictionary<int, Slot> slots = [];
    private bool finished;

    public ITimerScheduler Timers { get; set; } = null!;

    public static TimeSpan Backoff(TimeSpan first, int doublings) =>
        TimeSpan.FromSeconds(Math.Min(Math.ScaleB(first.TotalSeconds, doublings), LongestDelay.TotalSeconds));

    protected override void PreStart() => Timers.StartPeriodicTimer(CheckMemory, CheckMemory, MemoryCheckInterval);

    // A stopped worker frees its engine. Its successor is a new actor, which no message for the old one can reach.
    protected override SupervisorStrategy SupervisorStrategy() => new StopAndRecord(this);

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case StartWorkers start:
                Start([.. start.Workers.Select(worker => slots[worker.Id] = new Slot { Incarnation = worker })]);
                break;
            case Restart restart when slots.GetValueOrDefault(restart.Slot.Incarnation.Id) == restart.Slot:
                restart.Slot.Incarnation = restart.Slot.Incarnation with { Number = restart.Slot.Incarnation.Number + 1 };
                Start([restart.Slot]);
                break;
            case StopWorker stop when slots.Remove(stop.Id, out var slot):
                slot.Actor?.Tell(Finish.Instance);
                break;
            case Finish:
                finished = true;
                Timers.CancelAll();
                foreach (var slot in slots.Values)
                    slot.Actor?.Tell(message);
                break;
            case Terminated terminated when SlotOf(terminated.ActorRef) is { } slot:
                Stopped(slot);
                break;
            case var _ when message == CheckMemory:
                ShedIfShort();
                break;
        }
    }

    private Slot? SlotOf(IActorRef actor) => slots.Values.FirstOrDefault(slot => actor.Equals(slot.Actor));

    private void Start(Slot[] starting)
    {
        foreach (var slot in starting)
        {
            var (id, number) = slot.Incarnation;
            slot.Actor = Context.Watch(Context.ActorOf(factory(slot.Incarnation, uplink), $"worker-{id}-{number}"));
            (slot.StartedAt, slot.Failure) = (Stopwatch.GetTimestamp(), null);
        }
        Peer[] peers = [.. starting.Select(slot => new Peer(slot.Incarnation.Id, slot.Incarnation.Number, slot.Actor!))];
        uplink.Job.Tell(new WorkersJoined(peers));
    }

    private void Stopped(Slot slot)
    {
        slot.Actor = null;
        if (slot.Shed || slot.Failure is OutOfMemoryException)
        {
            Close(slot, Departure.Shed, slot.Shed ? memory.Complaint : "there was not enough memory");
            return;
        }
        // At the end the job waits for each worker's final statistics, so it must hear of one that failed instead.
        if (finished && slot.Failure is null)
            return;
        string cause = slot.Failure?.Message ?? "it stopped";
        slot.Failures = Stopwatch.GetElapsedTime(slot.StartedAt) >= settings.HealthyAfter ? 1 : slot.Failures + 1;
        if (finished || slot.Failures > settings.RestartLimit)
        {
            Close(slot, Departure.Retired, cause);
            return;
        }
        uplink.Job.Tell(new WorkerLeft(slot.Incarnation, Departure.Crashed, cause));
        Timers.StartSingleTimer(slot, new Restart(slot), Backoff(settings.RestartDelay, slot.Failures - 1));
    }

    private void Close(Slot slot, Departure departure, string cause)
    {
        slots.Remove(slot.Incarnation.Id);
        uplink.Job.Tell(new WorkerLeft(slot.Incarnation, departure, cause));
    }

    private void ShedIfShort()
    {
        // The last worker stays for as long as it can, and one that is leaving has yet to free its memory.
        if (!(slots.Count == 1 ? memory.Exceeded : memory.Near) || slots.Values.Any(slot => slot.Shed))
            return;
        if (slots.Values.Where(slot => slot.Actor is not null).MaxBy(slot => slot.Incarnation.Id) is not { } last)
            return;
        last.Shed = true;
        last.Actor!.Tell(Finish.Instance);
    }

    /// <summary>A worker's place on this node, through all its incarnations.</summary>
    private sealed class Slot
    {
        public required Incarnation Incarnation { get; set; }

        public IActorRef? Actor { get; set; }

        public long StartedAt { get; set; }

        public int Failures { get; set; }

        public Exception? Failure { get; set; }

        public bool Shed { get; set; }
    }

    private sealed record Restart(Slot Slot) : IJobMessage;

    private sealed class StopAndRecord(NodeSupervisor node) : OneForOneStrategy(_ => Directive.Stop)
    {
        protected override Directive Handle(IActorRef child, Exception exception)
        {
            if (node.SlotOf(child) is { } slot)
                slot.Failure = exception.GetBaseException();
            return Directive.Stop;
        }
    }
}
