using Akka.Actor;

namespace ActorSat.Nodes.Proofs;

/// <summary>Where the parts of one job's proof are. This base knows only its own process.</summary>
internal class ProofSite(ProofStore store, ulong job) : IDisposable
{
    public ProofStore Store => store;

    public ulong Job => job;

    /// <summary>For the <see cref="PartWriter"/> of the job's own process.</summary>
    public virtual IActorRef? Copier => null;

    /// <summary>How long to go on asking for parts that are missing.</summary>
    public virtual TimeSpan Patience => TimeSpan.Zero;

    /// <summary>Those in the store that start from a formula.</summary>
    public virtual List<ProofPart> PartsFrom(ulong formula) => store.Parts.FindAll(part => part.Name.Formula == formula);

    /// <summary>Brings the longest copy of each part into the store.</summary>
    /// <param name="formula">That they start from.</param>
    /// <param name="evenLost">Whether to ask the nodes that the job has lost, too.</param>
    /// <param name="cancellation">Ends it with an exception.</param>
    public virtual void Collect(ulong formula, bool evenLost, CancellationToken cancellation)
    {
    }

    public virtual void Dispose() => store.Dispose();
}
