using ActorSat.Protocol;

namespace ActorSat.Nodes.Jobs;

/// <summary>Follows the workers of a job that has ended, until each has sent its last statistics or never will.</summary>
internal sealed class Farewells(Staff staff)
{
    private readonly HashSet<int> due = [.. staff.Live.Select(worker => worker.Id)];

    public bool AllIn => due.Count == 0;

    public void Follow(object message)
    {
        switch (message)
        {
            case Farewell { Statistics.Worker: var worker } when staff.Employs(worker):
                due.Remove(worker.Id);
                break;
            case WorkersJoined joined:
                staff.Joined(joined);
                break;
            case WorkerLeft left when staff.Left(left.Worker, left.Departure):
                due.Remove(left.Worker.Id);
                break;
            // Every node goes at the end, and its workers have not left early.
            case NodeGone gone:
                due.ExceptWith(staff.On(gone.Node).Select(worker => worker.Id));
                break;
        }
    }
}
