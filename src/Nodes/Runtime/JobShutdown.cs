using ActorSat.Protocol;

namespace ActorSat.Nodes.Runtime;

/// <summary>Follows the workers of a job that has ended, until each has sent its last statistics or never will.</summary>
internal sealed class JobShutdown(WorkerRegistry registry)
{
    private readonly HashSet<int> due = [.. registry.Live.Select(worker => worker.Id)];

    public bool Complete => due.Count == 0;

    public void Follow(object message)
    {
        switch (message)
        {
            case FinalStatistics { Statistics.Worker: var worker } when registry.IsActive(worker):
                due.Remove(worker.Id);
                break;
            case WorkersJoined joined:
                registry.Joined(joined);
                break;
            case WorkerLeft left when registry.Left(left.Worker, left.Departure):
                due.Remove(left.Worker.Id);
                break;
            // Every node goes at the end, and its workers have not left early.
            case NodeGone gone:
                due.ExceptWith(registry.On(gone.Node).Select(worker => worker.Id));
                break;
        }
    }
}
