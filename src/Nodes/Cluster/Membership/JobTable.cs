using System.Collections.Immutable;
using ActorSat.Protocol.Wire;
using Akka.DistributedData;

namespace ActorSat.Nodes.Cluster.Membership;

/// <summary>
/// The submitted jobs, as a conflict-free replicated type: of two records of one job the greater stands, so both sides of a
/// partition end up with one supervisor and one result. No record is changed once it is in a table.
/// </summary>
internal sealed record JobTable(ImmutableSortedDictionary<ulong, JobRecord> Jobs, long Horizon) : IReplicatedData<JobTable>
{
    /// <summary>Together they keep a table within one frame.</summary>
    public const int MostRunning = 256, MostEnded = 768;

    public static IKey<JobTable> Key { get; } = new TableKey();

    public static JobTable Empty { get; } = new(ImmutableSortedDictionary<ulong, JobRecord>.Empty, 0);

    public static JobTable Parse(byte[] bytes)
    {
        var stored = StoredTable.Parser.ParseFrom(bytes);
        return Empty.With(stored.Jobs, stored.Horizon);
    }

    /// <summary>
    /// A checked model outranks a refutation, that outranks having no answer, and of equal results the first stands.
    /// </summary>
    public static JobRecord Greater(JobRecord one, JobRecord other)
    {
        int order = (one.State, -one.Ended, one.Term, one.Supervisor?.Instance, one.Revision)
            .CompareTo((other.State, -other.Ended, other.Term, other.Supervisor?.Instance, other.Revision));
        return (order != 0 ? order : one.Equals(other) ? 0 : string.CompareOrdinal($"{one}", $"{other}")) >= 0 ? one : other;
    }

    /// <summary>This very table, unless something is news.</summary>
    public JobTable With(IEnumerable<JobRecord> records, long horizon = 0)
    {
        horizon = Math.Max(horizon, Horizon);
        bool Forgotten(JobRecord job) => job.State != JobRecord.Types.State.Running && job.Ended < horizon;
        var jobs = Jobs;
        foreach (var job in records)
            jobs = jobs.SetItem(job.Id, Greater(jobs.GetValueOrDefault(job.Id, job), job));
        jobs = jobs.RemoveRange(jobs.Values.Where(Forgotten).Select(job => job.Id));
        return horizon == Horizon && jobs.Values.SequenceEqual(Jobs.Values) ? this : new JobTable(jobs, horizon);
    }

    public JobTable Merge(JobTable other) => With(other.Jobs.Values, other.Horizon);

    public IReplicatedData Merge(IReplicatedData other) => Merge((JobTable)other);

    public byte[] ToBytes() =>
        Google.Protobuf.MessageExtensions.ToByteArray(new StoredTable { Jobs = { Jobs.Values }, Horizon = Horizon });

    private sealed class TableKey() : Key<JobTable>("jobs");
}
