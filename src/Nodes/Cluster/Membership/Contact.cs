using ActorSat.Nodes.Cluster.Transport;
using ActorSat.Nodes.Configuration;

namespace ActorSat.Nodes.Cluster.Membership;

/// <summary>What a call to one of a contact's addresses found.</summary>
/// <param name="Dialled">The address.</param>
/// <param name="Peer">The address that it goes by, if it answered.</param>
/// <param name="Fault">Why the two cannot talk, if this end can tell.</param>
/// <param name="Mismatch">Whether they never will.</param>
internal sealed record Probe(Endpoint Dialled, Endpoint? Peer, string? Fault, bool Mismatch = false);

/// <summary>A contact's addresses, and the calls to some of them.</summary>
internal sealed record Probed(Contact Contact, Endpoint[] Addresses, Probe[] Calls);

/// <summary>
/// A name or address that the user gave to join. It is resolved again and again, since one name may stand for many nodes
/// that come and go, and each address is called until its process is in touch.
/// </summary>
internal sealed class Contact(Endpoint given)
{
    private const int MostCalls = 8;

    // Processes that start together need a moment.
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(1), Patience = TimeSpan.FromSeconds(2);

    private readonly HashSet<string> reported = [];
    private Dictionary<Endpoint, Endpoint> peers = [];
    private TimeSpan nextCall;

    /// <summary>The addresses that its processes go by, which Akka needs and a call reveals, whatever was dialled.</summary>
    public IReadOnlyCollection<Endpoint> Known => peers.Values;

    public bool Mismatched { get; private set; }

    /// <summary>Null while a call is under way, or the last was too recent.</summary>
    public Task<Probed>? Call(ConnectionManager connections, NameResolver names, Predicate<Endpoint> inTouch, TimeSpan now)
    {
        if (now < nextCall)
            return null;
        nextCall = TimeSpan.MaxValue;
        var settled = peers.Where(each => each.Value == connections.Self || inTouch(each.Value)).Select(each => each.Key);
        return ProbeAsync(connections, names, [.. settled]);
    }

    /// <summary>Returns what keeps this process from joining, the first time that it is seen.</summary>
    public string? Note(Probed probed, TimeSpan now)
    {
        peers = peers.IntersectBy(probed.Addresses, each => each.Key).ToDictionary();
        foreach (var call in probed.Calls.Where(call => call.Peer is not null))
            peers[call.Dialled] = call.Peer!;
        bool answered = peers.Keys.Except(probed.Calls.Where(call => call.Fault is not null).Select(call => call.Dialled)).Any();
        var failed = probed.Calls.Where(call => call.Fault is not null).MaxBy(call => (call.Mismatch, call.Peer is not null));
        Mismatched = !answered && failed is { Mismatch: true };
        nextCall = answered || Mismatched || failed?.Peer is not null ? now + Patience : now;
        return failed is { Fault: { } fault } && (failed.Mismatch || (!answered && now >= Grace)) && reported.Add(fault)
            ? $"cannot join {given}: {fault}"
            : null;
    }

    private static async Task<Probe> ProbeAsync(ConnectionManager connections, Endpoint address)
    {
        var (peer, error) = await connections.ProbeAsync(address).ConfigureAwait(false);
        if (error is not null)
            return new Probe(address, null, Connection.Describe(error), error is MismatchException);
        // Mail goes to the address that it goes by, so that must work too.
        return peer != address && (await connections.ProbeAsync(peer!).ConfigureAwait(false)).Error is { } second
            ? new Probe(address, peer, $"it goes by {peer}, but {Connection.Describe(second)}; check its --public")
            : new Probe(address, peer, null);
    }

    private async Task<Probed> ProbeAsync(ConnectionManager connections, NameResolver names, Endpoint[] settled)
    {
        try
        {
            var addresses = await names.ResolveAsync(given).ConfigureAwait(false);
            var calls = addresses.Except(settled).Shuffle().Take(MostCalls).Select(address => ProbeAsync(connections, address));
            return addresses.Length == 0
                ? throw new IOException("the name stands for no address")
                : new Probed(this, addresses, await Task.WhenAll(calls).ConfigureAwait(false));
        }
        catch (Exception error) when (Connection.Ended(error))
        {
            return new Probed(this, [], [new Probe(given, null, Connection.Describe(error))]);
        }
    }
}
