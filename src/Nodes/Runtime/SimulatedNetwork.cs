using ActorSat.Nodes.Configuration;
using ActorSat.Protocol;
using ActorSat.Protocol.Wire;
using ActorSat.Solver.Numerics;

namespace ActorSat.Nodes.Runtime;

/// <summary>
/// Says when a message between two simulated nodes arrives. Each node has a queue for what comes from its own site and one
/// for the rest, which messages leave at the link's rate, by their size on the wire. The job is on node 0.
/// </summary>
internal sealed class SimulatedNetwork(NetworkSettings settings, long seed)
{
    private readonly Rng random = new(seed);
    private readonly Dictionary<(int Node, bool SameSite), long> freeAt = [];
    private readonly Dictionary<(int From, int To), long> lastInOrder = [];

    public long Bytes { get; private set; }

    /// <summary>Null if it is lost. Only mail between workers is: a link sends the job's again, and keeps its order.</summary>
    public long? Arrival(int from, int to, object message, long sent)
    {
        bool sameSite = from % settings.Sites == to % settings.Sites;
        var link = sameSite ? settings.WithinSite : settings.BetweenSites;
        int bytes = WireSize.Of(message);
        Bytes += bytes;
        long resent = 0;
        for (; link.Loss > 0 && random.Fraction() < link.Loss; resent += settings.ResendTicks)
        {
            if (message is IPeerMessage)
                return null;
        }
        long start = Math.Max(sent + link.DelayTicks, freeAt.GetValueOrDefault((to, sameSite)));
        long arrival = freeAt[(to, sameSite)] = start + (long)(bytes * link.TicksPerByte);
        return message is IPeerMessage
            ? arrival
            : lastInOrder[(from, to)] = Math.Max(arrival + resent, lastInOrder.GetValueOrDefault((from, to)));
    }
}
