namespace ActorSat.Nodes.Configuration;

/// <summary>One way between two nodes.</summary>
/// <param name="DelayTicks">What a message takes beside its bytes.</param>
/// <param name="TicksPerByte">At the receiving node, for all that comes this way together.</param>
/// <param name="Loss">The share of messages that never arrive.</param>
internal sealed record LinkSettings(long DelayTicks, double TicksPerByte, double Loss);

/// <summary><c>actorsat.network</c>: the nodes of the simulated clock. hocon/network.conf explains each value.</summary>
internal sealed record NetworkSettings(
    int NodeWorkers, int Sites, LinkSettings WithinSite, LinkSettings BetweenSites, int SlowEvery, int Slowdown,
    long MessageTicks, long ResendTicks)
{
    // How long a link waits before it sends a segment again.
    private const double ResendSeconds = 0.1;

    /// <summary>Null if there are no nodes.</summary>
    public static NetworkSettings? Read(Section network)
    {
        long second = network.Long("ticks-per-second", 1, 1_000_000_000_000);
        long Ticks(Section section, string key) => (long)Math.Round(section.Duration(key, 0, 3600).TotalSeconds * second);
        LinkSettings Link(Section link) => new(
            Ticks(link, "delay"), link.Long("bytes-per-second", 0) is > 0 and long rate ? (double)second / rate : 0,
            link.Number("loss", 0, 0.99));
        var settings = new NetworkSettings(
            network.Int("node-workers", 0, Settings.MostWorkers), network.Int("sites", 1, Settings.MostWorkers),
            Link(network["within-site"]), Link(network["between-sites"]), network.Int("slow-every", 0, Settings.MostWorkers),
            network.Int("slowdown", 1, 1000), Ticks(network, "message-cost"), (long)(ResendSeconds * second));
        return settings.NodeWorkers > 0 ? settings : null;
    }

    public int NodeOf(int worker) => worker / NodeWorkers;

    public int SlowdownOf(int worker) => SlowEvery > 0 && (NodeOf(worker) + 1) % SlowEvery == 0 ? Slowdown : 1;
}
