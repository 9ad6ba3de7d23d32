using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Links;
using ActorSat.Nodes.Network;
using ActorSat.Protocol.Wire;
using Akka.Actor;

namespace ActorSat.Nodes.Clustering;

/// <summary>To a client's desk: tell the sender of every node, now and whenever one is heard from.</summary>
internal sealed record Enquire
{
    public static Enquire Instance { get; } = new();
}

internal sealed record NodeFound(Endpoint Address, int Cores);

/// <summary>A census, for whoever wants more of it than <see cref="NodeFound"/> says.</summary>
internal sealed record CensusHeard(Endpoint From, Census Census);

internal sealed record StatusHeard(Endpoint From, ProcessStatus Status);

/// <summary>
/// The desk of a job or a status query, which finds nodes but is no member. So no decision of the cluster can end a job,
/// whichever side of a partition it is on, and jobs come and go without a round of gossip.
/// </summary>
internal sealed class ClientDesk(Switchboard switchboard, ClusterSettings settings, Action<string> warn)
    : Desk(switchboard, settings, warn)
{
    private const int MostNodes = 10_000;
    private static readonly TimeSpan Fresh = TimeSpan.FromSeconds(3), Forgotten = TimeSpan.FromMinutes(10);

    private readonly Dictionary<Endpoint, Sighting> nodes = [];
    private readonly HashSet<Endpoint> linked = [];
    private readonly bool listens = settings.Listen is not null;
    private IActorRef? enquirer;
    private Shunned? shunned;
    private int turn;

    protected override Census Describe() => new()
    {
        // Nodes that know only this job find each other here, and form their cluster.
        Strays = { listens ? nodes.Keys.Where(InTouch).Select(address => address.ToString()) : [] },
    };

    protected override bool InTouch(Endpoint address) =>
        linked.Contains(address) || (nodes.GetValueOrDefault(address) is { Cores: not null } node && Now - node.At < Fresh);

    protected override void Heard(Endpoint from, Census census)
    {
        foreach (var address in census.Members.Select(member => member.Address).Concat(census.Strays).Select(Post.AddressIn))
        {
            if (address != from && nodes.Count < MostNodes && nodes.TryAdd(address, new Sighting(null, Now)))
                Greet(address);
        }
        enquirer?.Tell(new CensusHeard(from, census));
        if (!census.HasCores)
            return;
        nodes[from] = new Sighting(census.Cores, Now);
        enquirer?.Tell(new NodeFound(from, census.Cores));
    }

    /// <summary>
    /// Calls every node that has no link, which brings back one that was cut off, and asks one that has for news.
    /// </summary>
    protected override void OnTick()
    {
        foreach (var (address, node) in nodes.Where(node => !linked.Contains(node.Key)))
        {
            // A job with no link has nobody who would tell it of the node again.
            if (Now - node.At > Forgotten && linked.Count > 0)
                nodes.Remove(address);
            else
                Greet(address);
        }
        if (linked.Count > 0)
            Greet(linked.ElementAt(turn = (turn + 1) % linked.Count));
    }

    protected override void Handle(object message)
    {
        switch (message)
        {
            case Enquire:
                enquirer = Sender;
                foreach (var (address, node) in nodes.Where(node => InTouch(node.Key)))
                    enquirer.Tell(new NodeFound(address, node.Cores ?? 0));
                if (shunned is not null && !Introduced)
                    enquirer.Tell(shunned);
                break;
            case Linked link when link.Open:
                linked.Add(link.Node);
                break;
            case Linked link:
                linked.Remove(link.Node);
                nodes[link.Node] = new Sighting(null, Now);
                break;
            case Shunned or StatusHeard:
                shunned ??= message as Shunned;
                enquirer?.Tell(message);
                break;
        }
    }

    /// <param name="Cores">Null if it has only been heard of.</param>
    /// <param name="At">When it was last heard from, or first heard of.</param>
    private sealed record Sighting(int? Cores, TimeSpan At);
}
