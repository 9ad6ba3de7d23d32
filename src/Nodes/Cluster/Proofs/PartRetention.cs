using ActorSat.Nodes.Cluster.Membership;
using ActorSat.Nodes.Configuration;
using ActorSat.Protocol.Wire;
using Akka.Actor;

namespace ActorSat.Nodes.Cluster.Proofs;

/// <summary>To the keeper: while the sender lives, a job's parts are kept and copied to this process, if there is one.</summary>
internal sealed record Partner(ulong Job, Endpoint? Node);

/// <summary>To a node's keeper: what it knows now.</summary>
internal sealed record SubmittedJobs(JobTable Table, ClusterView View);

/// <summary>Which parts a process keeps, and where their copies go.</summary>
internal sealed class PartRetention(Endpoint self)
{
    // A job that is not submitted collects its parts after its links have ended.
    private static readonly TimeSpan Grace = TimeSpan.FromMinutes(10);

    private readonly Dictionary<IActorRef, Partner> partners = [];
    private readonly Dictionary<ulong, DateTime> leases = [];

    public SubmittedJobs Jobs { get; set; } = new(JobTable.Empty, ClusterView.Outside);

    public void Note(Partner partner, IActorRef sender) => partners[sender] = partner;

    public void Forget(IActorRef sender) => partners.Remove(sender);

    public void Renew(ulong job) => leases[job] = DateTime.UtcNow + Grace;

    public void Release(ulong job) => leases[job] = DateTime.UtcNow;

    public void ForgetExpired()
    {
        foreach (var (job, _) in leases.Where(lease => lease.Value + Grace < DateTime.UtcNow))
            leases.Remove(job);
    }

    public bool Keeps(PartName part)
    {
        if (Jobs.Table.Jobs.GetValueOrDefault(part.Job) is { } job)
        {
            Release(part.Job);
            return job.State == JobRecord.Types.State.Running || part.Equals(job.Proof?.Name);
        }
        if (!leases.ContainsKey(part.Job) || partners.Values.Any(partner => partner.Job == part.Job))
            Renew(part.Job);
        return DateTime.UtcNow < leases[part.Job];
    }

    /// <summary>Null while that is not known, or the part is not worth a copy.</summary>
    public Partner? PartnerFor(PartName part, bool hasWriter)
    {
        if (part.Formula != 0)
            return partners.Values.FirstOrDefault(partner => partner.Job == part.Job);
        // A finished proof outlives its job's links.
        if (!hasWriter && !part.Equals(Jobs.Table.Jobs.GetValueOrDefault(part.Job)?.Proof?.Name))
            return null;
        Endpoint[] others =
            [.. Jobs.View.Members.Where(each => each.Value.Reachable && each.Key != self).Select(each => each.Key)];
        return new Partner(part.Job, others.Length == 0 ? null : others[part.Id % (ulong)others.Length]);
    }
}
