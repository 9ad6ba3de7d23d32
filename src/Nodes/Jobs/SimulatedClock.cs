using ActorSat.Nodes.Configuration;
using ActorSat.Protocol;
using Akka.Actor;

namespace ActorSat.Nodes.Jobs;

/// <summary>
/// Moves the workers through rounds of equal ticks. Messages travel only between rounds, in the order of their senders'
/// ids, so nothing that a worker sees depends on how the threads were scheduled.
/// </summary>
internal sealed class SimulatedClock(ClockSettings settings, long start)
{
    private readonly long start = start;
    private readonly Dictionary<int, Queue<(long Due, object Message)>> underway = [];
    private readonly Dictionary<int, List<object>> immediate = [];
    private readonly SortedDictionary<int, RoundDone?> round = [];
    private int outstanding;

    /// <summary>The end of the latest round.</summary>
    public long Now { get; private set; } = start;

    public bool InRound => round.Count > 0;

    /// <summary>Whether every worker of the round has reached its end or left.</summary>
    public bool RoundComplete => InRound && outstanding == 0;

    /// <summary>How many workers beyond the usual ones there should be now.</summary>
    public int ExtraWorkers => ExtraWorkersAt(Now);

    /// <summary>Sends a message on its way. A roster takes no time, so that mail never goes to an id's earlier life.</summary>
    public void Post(int worker, object message)
    {
        if (message is Roster)
            immediate[worker] = [message];
        else if (underway.TryGetValue(worker, out var queue))
            queue.Enqueue((Now + settings.DelayTicks, message));
        else
            underway[worker] = new([(Now + settings.DelayTicks, message)]);
    }

    public void BeginRound(IReadOnlyList<Peer> workers, IActorRef job)
    {
        bool shrinking = ExtraWorkersAt(Now + settings.RoundTicks) < ExtraWorkers;
        foreach (var worker in workers)
        {
            var mail = immediate.Remove(worker.Id, out var first) ? first : [];
            while (underway.TryGetValue(worker.Id, out var queue) && queue.TryPeek(out var next) && next.Due <= Now)
                mail.Add(queue.Dequeue().Message);
            round[worker.Id] = null;
            worker.Actor.Tell(new Advance(Now, Now + settings.RoundTicks, mail) { Report = shrinking }, job);
        }
        outstanding = workers.Count;
        Now += settings.RoundTicks;
    }

    public void Done(RoundDone done)
    {
        if (!round.TryGetValue(done.Worker, out var earlier) || earlier is not null)
            return;
        round[done.Worker] = done;
        outstanding--;
    }

    public void Left(int worker)
    {
        underway.Remove(worker);
        Done(new RoundDone(worker, []));
    }

    /// <summary>Posts the round's mail between workers, and returns the job's: results last, the earliest first.</summary>
    public List<object> EndRound()
    {
        var forJob = new List<object>();
        foreach (var letter in round.Values.SelectMany(done => done!.Mail))
        {
            if (letter.To == Letter.Job)
                forJob.Add(letter.Message);
            else
                Post(letter.To, letter.Message);
        }
        round.Clear();
        return [.. forJob.OrderBy(message => (message as WorkerResult)?.Statistics.Now ?? 0)];
    }

    private int ExtraWorkersAt(long time) =>
        (time - start) / settings.OscillationTicks % 2 == 1 ? settings.OscillatingWorkers : 0;
}
