using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Links;
using ActorSat.Nodes.Network;
using ActorSat.Nodes.Workers;
using ActorSat.Protocol.Wire;
using ActorSat.Solver.Formulas;
using Akka.Actor;

namespace ActorSat.Nodes.Clustering;

/// <summary>
/// A job's way to other processes' nodes. It looks for them from the start, while the formula is read and simplified.
/// </summary>
internal sealed class ClusterClient : IDisposable
{
    private readonly Configuration.Settings settings;
    private readonly ClusterSettings cluster;
    private readonly Action<string> warn;
    private readonly long started = DateTimeOffset.UtcNow.ToUnixTimeMilliseconds();
    private IActorRef? desk;

    public ClusterClient(Configuration.Settings settings, ClusterSettings cluster, Action<string> warn)
    {
        (this.settings, this.cluster, this.warn) = (settings, cluster, warn);
        Switchboard = new Switchboard(cluster);
        System = Task.Factory.StartNew(Start, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    public Switchboard Switchboard { get; }

    public Task<ActorSystem> System { get; }

    /// <summary>The recruiter for a job, once <see cref="System"/> has started.</summary>
    /// <param name="name">What nodes and <c>status</c> call the job.</param>
    /// <param name="cargo">Its problem.</param>
    /// <param name="uplink">The job's supervisor and proof writer.</param>
    public Props Recruiter(string name, Cargo cargo, Uplink uplink)
    {
        var offer = cargo.NewOffer();
        (offer.Job, offer.Name, offer.Started) = (Links.Recruiter.NewId(), BadMessageException.Printable(name), started);
        (offer.Proof, offer.PullSpacing) = (uplink.ProofWriter is not null, cluster.PullSpacing);
        offer.Settings.Add(SettingsCodec.Encode(settings));
        var post = new Post(System.Result, Switchboard);
        var tender = new Tender(offer, cargo, uplink, cluster.SilenceLimit, warn);
        return Recipe.Of(() => new Recruiter(post, desk!, tender));
    }

    /// <summary>The same for a SAT job, given its simplified formula.</summary>
    public Props Recruiter(string name, Formula formula, Uplink uplink) => Recruiter(name, new FormulaCargo(formula), uplink);

    public void Dispose() => Switchboard.Dispose();

    private ActorSystem Start()
    {
        var system = ClusterHost.Start(settings, Switchboard, member: false);
        desk = ClusterHost.OpenClientDesk(system, Switchboard, cluster, warn);
        return system;
    }
}
