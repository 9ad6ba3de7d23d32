using ActorSat.Nodes.Configuration;
using ActorSat.Protocol;
using ActorSat.Solver;
using Akka.Actor;

namespace ActorSat.Nodes.Runtime;

/// <summary>A supervisor's side of the <see cref="SimulatedClock"/>: it begins and ends rounds, and carries all mail.</summary>
internal sealed class JobRounds(Configuration.Settings settings, long start) : JobClock(0)
{
    private const int Job = HeldMessage.Job;

    private readonly long start = start;
    private readonly ClockSettings clock = settings.Clock;
    private readonly SimulatedNetwork? network = settings.Network is { } nodes ? new(nodes, settings.Seed) : null;

    // For each worker and the job, by the time that it is due and then in the order of sending.
    private readonly Dictionary<int, PriorityQueue<(object Message, bool Remote), (long Due, long Order)>> underway = [];
    private readonly Dictionary<int, Roster> rosters = [];
    private readonly SortedDictionary<int, RoundDone?> round = [];

    // The end of the latest round.
    private long now = start;
    private long posted;
    private int outstanding;
    private int extraWorkers;

    public override long Now => now;

    public override bool WorkersIdle => round.Count == 0;

    public override long NetworkBytes => network?.Bytes ?? 0;

    public override string NodeOf(int worker, string real) => NodeOf(worker) is > 0 and int node ? $"node-{node}" : real;

    public override long SpanTo(long reported, Incarnation worker) => NodeOf(worker.Id) == 0 ? reported : Math.Max(reported, now);

    public override void Send(List<Peer> workers, object message)
    {
        // A roster takes no time, so that mail never goes to an id's earlier incarnation.
        if (message is Roster roster)
            workers.ForEach(worker => rosters[worker.Id] = roster);
        foreach (var node in message is Roster ? [] : workers.GroupBy(worker => NodeOf(worker.Id)))
            Post(Job, message, now, [.. node.Select(worker => worker.Id)]);
    }

    public override void Left(int worker)
    {
        underway.Remove(worker);
        Note(new RoundDone(worker, []));
    }

    /// <summary>Ends the round if all workers have, and begins the next once all that were started have joined.</summary>
    public override void Advance(object message, IClockedJob job, IActorRef supervisor)
    {
        if (message is RoundDone done)
            Note(done);
        if (!WorkersIdle && outstanding == 0)
        {
            EndRound().ForEach(job.Handle);
            if (job.Running && clock.LimitTicks > 0 && now >= clock.LimitTicks)
                job.End(new JobResult(Answer.Unknown) { Shortfall = "the tick limit was reached" });
            if (job.Running && extraWorkers != ExtraWorkersAt(now))
                job.SetExtraWorkers(extraWorkers = ExtraWorkersAt(now));
        }
        if (WorkersIdle && job.Running && !job.Registry.AnyExpected)
            BeginRound(job.Registry.Live, supervisor);
    }

    private int NodeOf(int worker) => settings.Network?.NodeOf(Math.Max(worker, 0)) ?? 0;

    /// <summary>The recipients are on one node, which gets one copy.</summary>
    private void Post(int from, object message, long sent, params ReadOnlySpan<int> recipients)
    {
        bool remote = NodeOf(from) != NodeOf(recipients[0]);
        long? due = remote ? network!.Arrival(NodeOf(from), NodeOf(recipients[0]), message, sent) : now;
        foreach (int to in due is null ? [] : recipients)
        {
            if (!underway.TryGetValue(to, out var queue))
                queue = underway[to] = new();
            queue.Enqueue((message, remote), (due!.Value + (to == Job ? 0 : clock.DelayTicks), posted++));
            remote = false;
        }
    }

    /// <summary>Adds what is due to some mail, and tells how much of it came from other nodes.</summary>
    private int Deliver(int to, List<object> mail)
    {
        int remote = 0;
        while (underway.TryGetValue(to, out var queue) && queue.TryPeek(out var next, out var place) && place.Due <= now)
        {
            mail.Add(queue.Dequeue().Message);
            remote += next.Remote ? 1 : 0;
        }
        return remote;
    }

    private void BeginRound(IReadOnlyList<Peer> workers, IActorRef supervisor)
    {
        bool shrinking = ExtraWorkersAt(now + clock.RoundTicks) < ExtraWorkersAt(now);
        foreach (var worker in workers)
        {
            List<object> mail = rosters.Remove(worker.Id, out var roster) ? [roster] : [];
            int remote = Deliver(worker.Id, mail);
            round[worker.Id] = null;
            var advance = new Advance(now, now + clock.RoundTicks, mail) { Report = shrinking, FromOtherNodes = remote };
            worker.Actor.Tell(advance, supervisor);
        }
        outstanding = workers.Count;
        now += clock.RoundTicks;
    }

    private void Note(RoundDone done)
    {
        if (!round.TryGetValue(done.Worker, out var earlier) || earlier is not null)
            return;
        round[done.Worker] = done;
        outstanding--;
    }

    /// <summary>Posts the round's mail, and returns what is due for the job: results last, the earliest first.</summary>
    private List<object> EndRound()
    {
        // Pulls leave as a round begins and replies as it ends, so half way is right on average.
        foreach (var (worker, done) in round)
        {
            foreach (var held in done!.Mail)
                Post(worker, held.Message, now - clock.RoundTicks / 2, held.To);
        }
        round.Clear();
        List<object> mail = [];
        Deliver(Job, mail);
        return [.. mail.OrderBy(message => (message as WorkerResult)?.Statistics.Now ?? 0)];
    }

    private int ExtraWorkersAt(long time) => (time - start) / clock.OscillationTicks % 2 == 1 ? clock.OscillatingWorkers : 0;
}
