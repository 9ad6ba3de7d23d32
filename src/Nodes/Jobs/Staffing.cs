using ActorSat.Protocol;
using Akka.Actor;

namespace ActorSat.Nodes.Jobs;

/// <summary>Hires and dismisses a running job's workers as its nodes come and go, and tells everyone of each change.</summary>
internal sealed class Staffing(Job job, Staff staff, Placement placement, Briefing briefing, SimulatedClock? clock)
{
    /// <summary>Told of each roster that the workers get.</summary>
    public required Action<Roster> Announced { private get; init; }

    /// <summary>Told why, when the last worker has left and no other is expected.</summary>
    public required Action<string> Deserted { private get; init; }

    /// <summary>Follows how many workers a node has room for.</summary>
    public void Resize(string node, IActorRef actor, int share)
    {
        foreach (var worker in placement.Resize(node, actor, share))
            Dismiss(worker);
        CloseRanks();
    }

    public void Welcome(WorkersJoined joined)
    {
        var newcomers = staff.Joined(joined);
        foreach (var peer in newcomers)
            job.Changed?.Invoke(new StaffChange(peer.Life, staff.NodeOf(peer.Id)));
        Announced(briefing.AnnounceRoster());
        briefing.Teach(newcomers);
    }

    public void Part(WorkerLeft left)
    {
        if (!staff.Left(left.Worker, left.Departure))
            return;
        clock?.Left(left.Worker.Id);
        job.Changed?.Invoke(new StaffChange(left.Worker, staff.NodeOf(left.Worker.Id), left.Departure));
        Announced(briefing.AnnounceRoster());
        if (left.Warning is { } warning)
            job.Warn(warning);
        if (staff.Empty)
            Deserted(left.Departure == Departure.Shed ? left.Cause : "every worker has failed");
    }

    public void Lose(NodeGone gone)
    {
        if (!placement.Remove(gone.Node))
            return;
        if (gone.Departure == Departure.Lost)
            job.Warn($"node {gone.Node} is lost: {gone.Cause}");
        foreach (var worker in staff.On(gone.Node))
            Part(new WorkerLeft(worker, gone.Departure, gone.Cause));
        CloseRanks();
    }

    public void Dismiss(Ticket worker, Departure departure = Departure.Dismissed, string cause = "")
    {
        placement.Tell(staff.NodeOf(worker.Id), new Dismiss(worker.Id));
        Part(new WorkerLeft(worker, departure, cause));
    }

    private void CloseRanks()
    {
        if (job.Settings.RankedLineUp && job.Recruiter is not null)
            placement.CloseRanks(job.Settings.LineUp, worker => Dismiss(worker));
    }
}
