using ActorSat.Nodes.Cluster.Delivery;
using ActorSat.Nodes.Cluster.Transport;
using ActorSat.Protocol;
using ActorSat.Protocol.Wire;
using Akka.Actor;

namespace ActorSat.Nodes.Cluster.Service;

/// <summary>A node's copy of a job's roster, with stand-ins for the workers elsewhere.</summary>
internal sealed class RosterCopy(PacketSender packets, ActorSystem system, ulong job)
{
    private readonly SortedDictionary<int, Peer> peers = [];

    public int Version { get; private set; }

    public void Apply(RosterChange change)
    {
        Version = change.Version;
        foreach (int id in change.Left)
            peers.Remove(id);
        foreach (var node in change.Joined)
        {
            var address = PacketSender.AddressIn(node.Address);
            var send = address == packets.Self ? null : packets.To(address);
            foreach (var (id, number) in node.Workers.Select(StatisticsCodec.Decode))
            {
                IActorRef actor = send is null ? ActorRefs.Nobody : new RemoteWorker(system, send, address, job, id);
                peers[id] = new Peer(id, number, actor) { Node = node.Address };
            }
        }
    }

    /// <summary>Gives the roster to those here who are on it.</summary>
    public void Announce(LocalWorkers workers)
    {
        Peer? Resolved(Peer peer) =>
            peer.Actor is RemoteWorker ? peer : workers.ActorOf(peer.Id) is { } own ? peer with { Actor = own } : null;
        var roster = new Roster([.. peers.Values.Select(Resolved).OfType<Peer>()]);
        foreach (var peer in roster.Peers.Where(peer => peer.Actor is not RemoteWorker))
            peer.Actor.Tell(roster);
    }
}
