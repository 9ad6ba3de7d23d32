using ActorSat.Nodes.Cluster.Node;
using ActorSat.Nodes.Cluster.Store;
using ActorSat.Protocol.Wire;
using Prometheus;

namespace ActorSat.Cli.Printing;

/// <summary>A node's figures in Prometheus's text format.</summary>
internal static class NodeMetrics
{
    public static async Task<byte[]> TextAsync(NodeHealth health)
    {
        var registry = Metrics.NewCustomRegistry();
        var metrics = Metrics.WithCustomRegistry(registry);
        Gauge Gauge(string name, string help, params string[] labels) => metrics.CreateGauge($"actorsat_{name}", help, labels);
        void Count(string name, string help, double total) => metrics.CreateCounter($"actorsat_{name}_total", help).IncTo(total);
        var (status, members) = (health.Status, health.View.Members);

        Gauge("ready", "1 if the node is a member of the cluster that it was told to join.").Set(health.Ready ? 1 : 0);
        Gauge("members", "Members of the cluster.").Set(members.Count);
        Gauge("unreachable_members", "Members that do not answer.").Set(members.Count(each => !each.Value.Reachable));
        Gauge("cores", "Workers that the node offers.").Set(status.Cores);
        Gauge("memory_bytes", "Resident memory.").Set(status.MemoryBytes);
        Gauge("stored_bytes", "What the node holds of submitted jobs.").Set(status.StoredBytes);
        Count("sent_bytes", "Sent to other processes.", status.BytesSent);
        Count("received_bytes", "Received from other processes.", status.BytesReceived);
        Count("rejected", "Bad messages and refused connections.", status.Rejected);
        Count("cpu_seconds", "Processor time of the process.", Environment.CpuUsage.TotalTime.TotalSeconds);

        var submitted = Gauge("submitted_jobs", "Submitted jobs in the cluster's table.", "state");
        foreach (var state in Enum.GetValues<JobRecord.Types.State>())
            submitted.WithLabels($"{state}".ToLowerInvariant()).Set(health.Table.Jobs.Values.Count(job => job.State == state));
        var workers = Gauge("job_workers", "A job's workers that search on this node.", "id", "name");
        var conflicts = Gauge("job_conflicts", "The conflicts that those have reported.", "id", "name");
        foreach (var job in status.Jobs)
        {
            workers.WithLabels(JobStore.IdOf(job.Id), job.Name).Set(job.Workers.Count);
            conflicts.WithLabels(JobStore.IdOf(job.Id), job.Name).Set(job.Workers.Sum(worker => worker.Conflicts));
        }

        using var text = new MemoryStream();
        await registry.CollectAndExportAsTextAsync(text);
        return text.ToArray();
    }
}
