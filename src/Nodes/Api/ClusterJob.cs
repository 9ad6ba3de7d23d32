using ActorSat.Nodes.Cluster.Store;
using ActorSat.Protocol.Wire;
using ActorSat.Solver;

namespace ActorSat.Nodes;

/// <summary>A job that was submitted to a cluster.</summary>
public sealed class ClusterJob
{
    internal ClusterJob(JobRecord job)
    {
        (Id, Name, Priority) = (JobStore.IdOf(job.Id), job.Name, job.Priority);
        Status = job.State switch
        {
            JobRecord.Types.State.Running => null,
            JobRecord.Types.State.Satisfiable => SatStatus.Satisfiable,
            JobRecord.Types.State.Unsatisfiable => SatStatus.Unsatisfiable,
            _ => SatStatus.Unknown,
        };
    }

    /// <summary>What <see cref="ClusterJobs"/> and the command know it by.</summary>
    public string Id { get; }

    /// <summary>Of its file, or "library".</summary>
    public string Name { get; }

    /// <summary>The jobs with the highest share all cores.</summary>
    public int Priority { get; }

    /// <summary>Null until it has ended.</summary>
    public SatStatus? Status { get; }
}
