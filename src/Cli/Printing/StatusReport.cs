using System.Text.Json;
using ActorSat.Nodes.Cluster.Membership;
using ActorSat.Protocol.Wire;

namespace ActorSat.Cli.Printing;

/// <summary>What <c>actorsat status</c> prints. docs/cluster.md lists the fields.</summary>
internal sealed class StatusReport
{
    private const string Format = "actorsat-status/1";

    private static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web) { WriteIndented = true };

    private readonly Member[] members;
    private readonly Job[] jobs;
    private readonly Submitted[] submitted;

    public StatusReport(ClusterStatus status)
    {
        members = [.. status.Nodes.Select(node => MemberOf($"{node.Key}", node.Value))];
        var parts =
            from process in status.Nodes.Concat(status.Jobs)
            from job in process.Value?.Jobs ?? []
            group (Node: $"{process.Key}", Job: job) by job.Id into job
            let first = job.First().Job
            orderby first.Name, job.Key
            select new Job(
                $"{job.Key:x16}", BadMessageException.Printable(first.Name), BadMessageException.Printable(first.Address),
                [.. job.SelectMany(part => part.Job.Workers.Select(each => WorkerOf(part.Node, each))).OrderBy(each => each.Id)]);
        jobs = [.. parts];
        submitted = [.. status.Submitted.Select(SubmittedOf)];
    }

    public string Json() => JsonSerializer.Serialize(new { Format, members, jobs, submitted }, Options);

    public string Tables() => string.Join("\n\n", ((string[])
    [
        Table(
            ["member", "state", "cores", "busy", "memory MB", "sent MB", "received MB", "rejected"],
            members.Select(each => new object?[]
            {
                each.Address, each.State, each.Cores, each.Busy, each.MemoryBytes >> 20, each.BytesSent >> 20,
                each.BytesReceived >> 20, each.Rejected,
            })),
        Table(["job", "name", "from", "workers"],
            jobs.Select(each => new object?[] { each.Id, each.Name, each.Address, each.Workers.Length })),
        jobs.All(job => job.Workers.Length == 0) ? "" : Table(
            ["worker", "job", "node", "conflicts"],
            jobs.SelectMany(job => job.Workers.Select(each => new object?[] { each.Id, job.Id, each.Node, each.Conflicts }))),
        submitted.Length == 0 ? "" : Table(
            ["submitted", "name", "state", "priority", "supervisor", "copies"],
            submitted.Select(each =>
                new object?[] { each.Id, each.Name, each.State, each.Priority, each.Supervisor, each.Holders.Length })),
    ]).Where(table => table != ""));

    private static Member MemberOf(string address, ProcessStatus? node) => new(
        address, node is null ? "unreachable" : node.Member ? "up" : "joining", node?.Cores,
        node?.Jobs.Sum(job => job.Workers.Count),
        node?.MemoryBytes, node?.BytesSent, node?.BytesReceived, node?.Rejected);

    private static Submitted SubmittedOf(JobRecord job) => new(
        $"{job.Id:x16}", BadMessageException.Printable(job.Name), $"{job.State}".ToLowerInvariant(), job.Priority,
        job.Supervisor is { } supervisor ? BadMessageException.Printable(supervisor.Address) : null,
        [.. job.Holders.Select(holder => BadMessageException.Printable(holder.Address))]);

    private static Worker WorkerOf(string node, WorkerStatus worker) =>
        new(worker.Id, node, worker.HasConflicts ? worker.Conflicts : null);

    private static string Table(string[] header, IEnumerable<object?[]> rows)
    {
        string[][] lines = [header, .. rows.Select(row => Array.ConvertAll(row, cell => $"{cell ?? "-"}"))];
        int[] widths = [.. header.Select((_, column) => lines.Max(line => line[column].Length))];
        return lines.Length == 1
            ? $"no {header[0]}s"
            : string.Join('\n', lines.Select(
                line => string.Join("  ", line.Zip(widths, (cell, width) => cell.PadRight(width))).TrimEnd()));
    }

    private sealed record Member(
        string Address, string State, int? Cores, int? Busy,
        long? MemoryBytes, long? BytesSent, long? BytesReceived, long? Rejected);

    private sealed record Job(string Id, string Name, string Address, Worker[] Workers);

    private sealed record Submitted(string Id, string Name, string State, int Priority, string? Supervisor, string[] Holders);

    private sealed record Worker(int Id, string Node, long? Conflicts);
}
