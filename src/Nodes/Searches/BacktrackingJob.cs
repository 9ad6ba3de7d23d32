using ActorSat.Csp.Problems;
using ActorSat.Csp.Search;
using ActorSat.Nodes.Jobs;
using ActorSat.Nodes.Workers;

namespace ActorSat.Nodes.Searches;

/// <summary>What the backtracking workers of one job in one process have in common.</summary>
internal sealed class BacktrackingJob(Problem problem, Strategy strategy)
{
    // Building takes up to a second, for which a node's link must not fall silent, so there a worker does it.
    private readonly Lazy<Csp.Search.Network> network = new(() => new Csp.Search.Network(problem));

    public Problem Problem => problem;

    public Strategy Strategy => strategy;

    public Csp.Search.Network Network => network.Value;

    /// <summary>A solution travels as a model of this.</summary>
    public DirectEncoding Encoding { get; } = new(problem);

    public WorkerFactory Workers(Configuration.Settings settings) =>
        (ticket, uplink) => SliceWorker.Equip(Recipe.Of(() => new BacktrackingWorker(this, ticket, uplink.Job, settings)));

    public Job ToJob(Configuration.Settings settings, int workers) => new()
    {
        Settings = settings,
        Workers = workers,
        Factory = Workers(settings),
        Foreman = new BacktrackingForeman(new Dealer(Network, strategy)),
        Verify = model => Encoding.ToCheckedSolution(model) is null ? null : model,
        Memory = new MemoryGauge(settings.MemoryLimitBytes),
    };
}
