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
    private readonly KnownNodes nodes = new();
    private readonly bool listens = settings.Listen is not null;
    private IActorRef? enquirer;
    private Shunned? shunned;

    protected override Census Describe() => new()
    {
        // Nodes that know only this job find each other here, and form their cluster.
        Strays = { listens ? nodes.Live(Now).Select(node => node.Address.ToString()) : [] },
    };

    protected override bool InTouch(Endpoint address) => nodes.InTouch(address, Now);

    protected override void Heard(Endpoint from, Census census)
    {
        foreach (var address in census.Members.Select(member => member.Address).Concat(census.Strays).Select(Post.AddressIn))
        {
            if (address != from && nodes.HeardOf(address, Now))
                Greet(address);
        }
        enquirer?.Tell(new CensusHeard(from, census));
        if (!census.HasCores)
            return;
        nodes.HeardFrom(from, census.Cores, Now);
        enquirer?.Tell(new NodeFound(from, census.Cores));
    }

    protected override void OnTick() => nodes.NextCalls(Now).ForEach(address => Greet(address));

    protected override void Handle(object message)
    {
        switch (message)
        {
            case Enquire:
                enquirer = Sender;
                foreach (var node in nodes.Live(Now))
                    enquirer.Tell(node);
                if (shunned is not null && !Introduced)
                    enquirer.Tell(shunned);
                break;
            case Linked link when link.Open:
                nodes.Link(link.Node);
                break;
            case Linked link:
                nodes.Unlink(link.Node, Now);
                break;
            case Shunned or StatusHeard:
                shunned ??= message as Shunned;
                enquirer?.Tell(message);
                break;
        }
    }
}
