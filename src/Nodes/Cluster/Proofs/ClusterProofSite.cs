using System.Collections.Concurrent;
using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Proofs;
using Akka.Actor;

namespace ActorSat.Nodes.Cluster.Proofs;

/// <summary>A process's parts of proofs, and their <see cref="ProofKeeper"/>.</summary>
internal sealed record KeptProofs(ProofStore Store, IActorRef Keeper);

/// <summary>The parts of a job's proof, on the nodes that have worked for it.</summary>
/// <param name="own">This process's.</param>
/// <param name="job">Its id.</param>
/// <param name="collector">For that id.</param>
/// <param name="patience">How long a node may take to come back.</param>
/// <param name="members">Of a submitted job: the live nodes, any of which may have worked for an earlier supervisor.</param>
internal sealed class ClusterProofSite(
    KeptProofs own, ulong job, PartCollector collector, TimeSpan patience, Func<IEnumerable<Endpoint>>? members)
    : ProofSite(own.Store, job)
{
    private static readonly TimeSpan DropPatience = TimeSpan.FromMilliseconds(500);

    private readonly ConcurrentDictionary<Endpoint, bool> isLost = [];

    public IActorRef Keeper => own.Keeper;

    public override IActorRef? Copier => members is null ? null : own.Keeper;

    public override TimeSpan Patience => patience;

    public void Note(Endpoint node, bool lost) => isLost[node] = lost;

    public override List<ProofPart> PartsFrom(ulong formula) =>
        base.PartsFrom(formula).FindAll(part => members is null || part.Name.Job == Job);

    public override void Collect(ulong formula, bool evenLost, CancellationToken cancellation) => collector
        .CollectAsync(Nodes(evenLost), part => part.Formula == formula, Store, cancellation).GetAwaiter().GetResult();

    /// <summary>A node's store serves other jobs too, and its table says when parts may go.</summary>
    public override void Dispose()
    {
        if (members is not null)
            return;
        Task.WaitAny([collector.DropAsync(Nodes(evenLost: false))], DropPatience);
        own.Keeper.Tell(PoisonPill.Instance);
        base.Dispose();
    }

    private IEnumerable<Endpoint> Nodes(bool evenLost) =>
        isLost.Where(node => evenLost || !node.Value).Select(node => node.Key).Union(members?.Invoke() ?? []);
}
