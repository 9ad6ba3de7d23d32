using ActorSat.Nodes.Cluster.Proofs;
using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Runtime;

namespace ActorSat.Nodes.Cluster.Service;

/// <param name="Cluster">Where it listens and whom it joins.</param>
/// <param name="Cores">How many workers it runs for all jobs together.</param>
/// <param name="Memory">Its own limit; a job's applies to the job's process.</param>
/// <param name="Say">Told of jobs and members, a line at a time, on any thread.</param>
/// <param name="Warn">Likewise, of trouble.</param>
internal sealed record NodeOptions(
    ClusterSettings Cluster, int Cores, MemoryGauge Memory, Action<string> Say, Action<string> Warn)
{
    /// <summary>Set once the node has started.</summary>
    public KeptProofs Proofs { get; init; } = null!;
}
