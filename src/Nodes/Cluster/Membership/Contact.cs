using ActorSat.Nodes.Cluster.Transport;
using ActorSat.Nodes.Configuration;

namespace ActorSat.Nodes.Cluster.Membership;

/// <summary>What a call to a contact found.</summary>
/// <param name="Contact">Who was called.</param>
/// <param name="Peer">The address that it goes by, if it answered.</param>
/// <param name="Fault">Why the two cannot talk, if this end can tell.</param>
/// <param name="Mismatch">Whether they never will.</param>
internal sealed record Probed(Contact Contact, Endpoint? Peer, string? Fault, bool Mismatch = false);

/// <summary>An address that the user gave to join, which is called until its process is in touch.</summary>
internal sealed class Contact(Endpoint given)
{
    // Processes that start together need a moment.
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(1), Patience = TimeSpan.FromSeconds(2);

    private readonly HashSet<string> reported = [];
    private TimeSpan nextCall;

    /// <summary>The address that it goes by, which Akka needs and a call reveals, whatever name was dialled.</summary>
    public Endpoint? Known { get; private set; }

    public bool Mismatched { get; private set; }

    /// <summary>Null while a call is under way, or the last was too recent.</summary>
    public Task<Probed>? Call(ConnectionManager connections, TimeSpan now)
    {
        if (now < nextCall)
            return null;
        nextCall = TimeSpan.MaxValue;
        return ProbeAsync(connections);
    }

    /// <summary>Returns what keeps this process from joining, the first time that it is seen.</summary>
    public string? Note(Probed probed, TimeSpan now)
    {
        (Mismatched, Known) = (probed.Mismatch, probed.Peer ?? Known);
        nextCall = probed.Peer is not null || Mismatched ? now + Patience : now;
        return probed.Fault is { } fault && (Mismatched || now >= Grace) && reported.Add(fault)
            ? $"cannot join {given}: {fault}"
            : null;
    }

    private async Task<Probed> ProbeAsync(ConnectionManager connections)
    {
        var (peer, error) = await connections.ProbeAsync(given).ConfigureAwait(false);
        if (error is not null)
            return new Probed(this, null, Connection.Describe(error), error is MismatchException);
        // Mail goes to the address that it goes by, so that must work too.
        return peer != given && (await connections.ProbeAsync(peer!).ConfigureAwait(false)).Error is { } second
            ? new Probed(this, peer, $"it goes by {peer}, but {Connection.Describe(second)}; check its --public")
            : new Probed(this, peer, null);
    }
}
