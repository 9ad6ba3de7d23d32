using ActorSat.Nodes.Cluster.Transport;
using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Runtime;
using ActorSat.Protocol.Wire;
using Akka.Actor;

namespace ActorSat.Nodes.Cluster.Membership;

/// <summary>To a router: tell the sender of every node, now and whenever one is heard from.</summary>
internal sealed record Subscribe
{
    public static Subscribe Instance { get; } = new();
}

/// <summary>To a client's router: reply with the nodes that are in touch, or with why there will be none.</summary>
internal sealed record ListNodes
{
    public static ListNodes Instance { get; } = new();
}

/// <summary>To a client's router: a link to this node has opened or ended.</summary>
internal sealed record Linked(Endpoint Node, bool Open);

internal sealed record NodeFound(Endpoint Address, int Cores);

/// <summary>A census, for whoever wants more of it than <see cref="NodeFound"/> says.</summary>
internal sealed record CensusHeard(Endpoint From, Census Census);

internal sealed record StatusHeard(Endpoint From, ProcessStatus Status);

/// <summary>
/// The router of a job or a status query, which finds nodes but is no member. So no decision of the cluster can end a job,
/// whichever side of a partition it is on, and jobs come and go without a round of gossip.
/// </summary>
internal sealed class ClientRouter(ConnectionManager connections, ClusterSettings settings, Action<string> warn)
    : Router(connections, settings, warn)
{
    private readonly KnownNodes nodes = new();
    private readonly bool listens = settings.Listen is not null;
    private IActorRef? subscriber;
    private JoinRefused? refused;

    public static Props PropsOf(ConnectionManager connections, ClusterSettings cluster, Action<string> warn) =>
        PropsFactory.Of(() => new ClientRouter(connections, cluster, warn));

    protected override Census Describe() => new()
    {
        // Nodes that know only this job find each other here, and form their cluster.
        Strays = { listens ? nodes.Live(Now).Select(node => node.Address.ToString()) : [] },
    };

    protected override bool InTouch(Endpoint address) => nodes.InTouch(address, Now);

    protected override void Heard(Endpoint from, Census census)
    {
        foreach (var address in census.Members.Select(each => each.Address).Concat(census.Strays).Select(PacketSender.AddressIn))
        {
            if (address != from && nodes.HeardOf(address, Now))
                Greet(address);
        }
        subscriber?.Tell(new CensusHeard(from, census));
        if (!census.HasCores)
            return;
        nodes.HeardFrom(from, census.Cores, Now);
        subscriber?.Tell(new NodeFound(from, census.Cores));
    }

    protected override void OnTick() => nodes.NextCalls(Now).ForEach(address => Greet(address));

    protected override void Handle(object message)
    {
        switch (message)
        {
            case Subscribe:
                subscriber = Sender;
                foreach (var node in nodes.Live(Now))
                    subscriber.Tell(node);
                if (refused is not null && !Introduced)
                    subscriber.Tell(refused);
                break;
            case ListNodes:
                Sender.Tell(refused is not null && !Introduced ? refused : (object)nodes.Live(Now).ToArray());
                break;
            case Linked link when link.Open:
                nodes.Link(link.Node);
                break;
            case Linked link:
                nodes.Unlink(link.Node, Now);
                break;
            case JoinRefused or StatusHeard:
                refused ??= message as JoinRefused;
                subscriber?.Tell(message);
                break;
        }
    }
}
