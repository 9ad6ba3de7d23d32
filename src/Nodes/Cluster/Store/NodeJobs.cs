using ActorSat.Nodes.Cluster.Membership;
using ActorSat.Nodes.Cluster.Service;
using ActorSat.Protocol.Wire;
using Akka.Routing;

namespace ActorSat.Nodes.Cluster.Store;

/// <summary>What a node knows of submitted jobs. The parts of its <see cref="JobService"/> share it.</summary>
internal sealed class NodeJobs(NodeOptions node, Holder self, JobStore store)
{
    public static long Now => DateTimeOffset.UtcNow.ToUnixTimeMilliseconds();

    public NodeOptions Node => node;

    public Holder Self => self;

    public JobStore Store => store;

    public JobTable Table { get; set; } = store.SavedTable;

    public ClusterView View { get; set; } = ClusterView.Outside;

    /// <summary>How many nodes should hold each job.</summary>
    public int WantedCopies => Math.Clamp(View.Members.Values.Count(member => member.Reachable), 1, node.Cluster.Copies);

    public static bool IsRunning(JobRecord job) => job.State == JobRecord.Types.State.Running;

    /// <summary>The part without which a node cannot stand in for a job's supervisor; empty if there is none.</summary>
    public static string MainPart(JobRecord job) => IsRunning(job) ? JobStore.Description : job.Result;

    /// <summary>Spreads jobs evenly over nodes. Null if there is no candidate.</summary>
    public static string? Place(ulong job, IEnumerable<string> candidates) =>
        ConsistentHash.Create(candidates, virtualNodesFactor: 4) is { IsEmpty: false } ring
            ? ring.NodeFor(JobStore.IdOf(job))
            : null;

    public void Note(JobRecord job) => Table = Table.With([job]);

    public void Change(JobRecord job, Action<JobRecord> change)
    {
        var changed = job.Clone();
        changed.Revision++;
        change(changed);
        Note(changed);
    }

    /// <summary>Ends a job that runs, with no result.</summary>
    public void Close(JobRecord job, JobRecord.Types.State state, string cause) =>
        Change(job, closed => (closed.State, closed.Cause, closed.Ended) = (state, cause, Now));
}
