using System.Diagnostics;
using ActorSat.Nodes.Cluster.Delivery;
using ActorSat.Nodes.Cluster.Proofs;
using ActorSat.Nodes.Cluster.Transport;
using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Runtime;
using ActorSat.Protocol.Wire;

namespace ActorSat.Nodes.Cluster.Service;

/// <summary>What a job's links have in common.</summary>
internal sealed class LinkContext
{
    private readonly Stopwatch clock = Stopwatch.StartNew();

    /// <param name="job">As its workers get it.</param>
    /// <param name="uplink">Where their messages go.</param>
    /// <param name="cluster">The job's own.</param>
    /// <param name="standing">Its id and when it started, and of a submitted job its term.</param>
    /// <param name="warn">Told of nodes that refuse it.</param>
    public LinkContext(Job job, Uplink uplink, ClusterSettings cluster, JobOffer standing, Action<string> warn)
    {
        (Uplink, SilenceLimit, Warn) = (uplink, cluster.SilenceLimit, warn);
        (Decoder, Offer, Pieces) = (new MessageDecoder(job.Payload), JobCodec.Offer(job), JobCodec.Pieces(job));
        Offer.MergeFrom(standing);
        Offer.PullSpacing = cluster.PullSpacing;
        (Offer.Priority, Offer.Log) = (cluster.Priority, PacketSender.NewId());
        if (Submitted)
            Offer.Checksum = JobCodec.ChecksumOf(Pieces = [.. Pieces]);
    }

    public JobOffer Offer { get; }

    public IEnumerable<LinkMessage> Pieces { get; }

    public Uplink Uplink { get; }

    public MessageDecoder Decoder { get; }

    public TimeSpan SilenceLimit { get; }

    public Action<string> Warn { get; }

    /// <summary>Once cancelled, the end of this supervisor is not the end of the job, and workers are left running.</summary>
    public CancellationToken HandOver { get; init; }

    /// <summary>Null unless a proof is wanted.</summary>
    public ClusterProofSite? Proofs { get; init; }

    public bool Submitted => Offer.Term > 0;

    public TimeSpan Age => clock.Elapsed;
}
