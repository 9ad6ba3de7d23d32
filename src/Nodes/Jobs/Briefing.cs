using ActorSat.Protocol;
using ActorSat.Solver.Sharing;
using Akka.Actor;

namespace ActorSat.Nodes.Jobs;

/// <summary>What a job tells its workers: who the others are, new facts, and for a newcomer all that is in the bank.</summary>
internal sealed class Briefing(Job job, Staff staff, Placement placement, SimulatedClock? clock)
{
    public ClauseBank Bank { get; } = new(job.Settings.BankLiterals);

    public long RelayedLiterals { get; private set; }

    public void Remember(IEnumerable<SharedClause> clauses)
    {
        foreach (var clause in clauses)
            Bank.Add(clause);
    }

    public Roster AnnounceRoster()
    {
        var roster = new Roster(staff.Live);
        Send(staff.Live, roster);
        DealParts();
        return roster;
    }

    /// <summary>Where workers divide the search, gives a part to each that is free.</summary>
    public void DealParts() => job.Foreman?.Deal(staff.Live).ForEach(dealt => Send(dealt.Workers, dealt.Order));

    public void Teach(IReadOnlyList<Peer> newcomers)
    {
        if (Bank.Contents() is { Length: > 0 } contents)
            Send(newcomers, new Lessons(contents));
    }

    public void Learn(Progress progress, bool relay)
    {
        var facts = new Lessons([.. progress.Clauses.Where(clause => Bank.Add(clause) && clause.IsFact)]);
        if (facts.Clauses.Count > 0 && job.Settings.Sharing.Enabled && relay)
            Send(staff.Live.Where(worker => worker.Id != progress.Statistics.Worker.Id), facts);
    }

    public void Send(IEnumerable<Peer> workers, object message)
    {
        long literals = message is Lessons lessons ? lessons.Clauses.Sum(clause => (long)clause.Size) : 0;
        var elsewhere = new Dictionary<string, List<int>>();
        foreach (var worker in workers)
        {
            RelayedLiterals += literals;
            string node = staff.NodeOf(worker.Id);
            if (clock is not null)
                clock.Post(worker.Id, message);
            else if (node == JobSupervisor.LocalNode)
                worker.Actor.Tell(message);
            else if (!elsewhere.TryAdd(node, [worker.Id]))
                elsewhere[node].Add(worker.Id);
        }
        foreach (var (node, ids) in elsewhere)
            placement.Tell(node, new ForWorkers(ids, message));
    }
}
