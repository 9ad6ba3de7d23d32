using ActorSat.Nodes.Cluster.Transport;
using ActorSat.Nodes.Configuration;
using ActorSat.Protocol.Wire;
using Akka.Actor;

namespace ActorSat.Nodes.Cluster.Store;

/// <summary>A part of a job has gone to another node, or has not.</summary>
internal sealed record Copied(ulong Job, Holder Holder, string Part, long Version, StoreAnswer? Answer);

/// <summary>Keeps the jobs that a node supervises on other nodes too, and copies them again when one of those goes.</summary>
internal sealed class JobCopies(NodeJobs jobs, PacketSender packets)
{
    private const long RefusedMilliseconds = 60_000, FailedMilliseconds = 2000;

    private readonly Dictionary<ulong, Dictionary<Holder, Copy>> copies = [];
    private readonly Dictionary<(ulong Job, Holder Holder), long> avoidedUntil = [];

    /// <summary>Sends what is missing. Returns the nodes that hold the job, and whether that is all that should.</summary>
    public (List<Holder> Holders, bool Complete) Follow(JobRecord job, IActorContext context)
    {
        if (!copies.TryGetValue(job.Id, out var targets))
            targets = copies[job.Id] = [];
        // While it rejoins, a node knows no members.
        foreach (var gone in targets.Keys.Where(holder => !jobs.View.Members.IsEmpty && !jobs.View.IsLive(holder)))
            targets.Remove(gone);
        while (targets.Count < jobs.WantedCopies - 1 && Choose(job, targets.Keys) is { } next)
            targets[next] = new Copy();
        string main = NodeJobs.MainPart(job);
        foreach (var (holder, copy) in targets.Where(target => !target.Value.Busy))
        {
            string[] parts = NodeJobs.IsRunning(job) ? [main, JobStore.Pool] : [main];
            if (Array.Find(parts, part => copy.Sent.GetValueOrDefault(part) < jobs.Store.VersionOf(job.Id, part)) is { } due)
                copy.Busy = Send(job, due, holder, context);
        }
        List<Holder> holders = [jobs.Self, .. targets.Keys.Where(holder => targets[holder].Sent.ContainsKey(main))];
        return (holders, holders.Count > targets.Count);
    }

    public void Note(Copied copied)
    {
        if (copies.GetValueOrDefault(copied.Job)?.GetValueOrDefault(copied.Holder) is not { } copy)
            return;
        (copy.Busy, copy.Sent[copied.Part]) = (false, copied.Version);
        if (copied.Answer is { Reply.Refusal: "" })
            return;
        copies[copied.Job].Remove(copied.Holder);
        avoidedUntil[(copied.Job, copied.Holder)] =
            NodeJobs.Now + (copied.Answer is null ? FailedMilliseconds : RefusedMilliseconds);
        if (copied.Answer is { Reply.Refusal: var refusal })
            jobs.Node.Warn($"node {copied.Holder.Address} holds no copy of a job: {BadMessageException.Printable(refusal)}");
    }

    /// <summary>Forgets all other jobs.</summary>
    public void Keep(Predicate<ulong> supervised)
    {
        foreach (ulong job in copies.Keys.Where(job => !supervised(job)))
            copies.Remove(job);
        foreach (var (key, _) in avoidedUntil.Where(each => each.Value < NodeJobs.Now))
            avoidedUntil.Remove(key);
    }

    private Holder? Choose(JobRecord job, IEnumerable<Holder> taken)
    {
        var free = jobs.View.Live.Except([jobs.Self, .. taken]).Where(holder => !avoidedUntil.ContainsKey((job.Id, holder)))
            .ToDictionary(holder => holder.Address);
        string? address = job.Holders.Select(holder => holder.Address).FirstOrDefault(free.ContainsKey)
            ?? NodeJobs.Place(job.Id, free.Keys);
        return address is null ? null : free[address];
    }

    private bool Send(JobRecord job, string part, Holder holder, IActorContext context)
    {
        long version = jobs.Store.VersionOf(job.Id, part);
        if (jobs.Store.Read(job.Id, part) is not { } bytes)
            return false;
        var request = new StoreRequest { Verb = StoreRequest.Types.Verb.Copy, Job = job, Part = part };
        StoreCall.AskAsync(context, packets, Endpoint.Parse(holder.Address)!, jobs.Node.Cluster.SilenceLimit, request, bytes)
            .PipeTo(context.Self, success: answer => new Copied(job.Id, holder, part, version, answer));
        return true;
    }

    private sealed class Copy
    {
        public bool Busy { get; set; }

        /// <summary>The version of each part that it has.</summary>
        public Dictionary<string, long> Sent { get; } = [];
    }
}
