namespace ActorSat.Solver.Sharing;

/// <summary>
/// Follows how long each peer has left a pull unanswered. A peer with nothing to send may stay silent, so a later pull
/// insists on a reply. If none comes the pull is overdue, and in the end the peer counts as hung: it then gets only a probe
/// now and then, until it replies.
/// </summary>
/// <param name="patience">The ticks after which a pull is overdue.</param>
internal sealed class Silence(long patience)
{
    private const int HungAfter = 4;

    private readonly Dictionary<int, long> since = [];
    private readonly Dictionary<int, long> nextProbe = [];

    public bool MustInsist(int peer, long now) => Waited(peer, now) >= patience / 2;

    public bool IsOverdue(int peer, long now) => Waited(peer, now) >= patience;

    public bool IsHung(int peer) => nextProbe.ContainsKey(peer);

    public void Asked(int peer, long now) => since.TryAdd(peer, now);

    /// <summary>Also for a peer that has left. True if it counted as hung.</summary>
    public bool Heard(int peer) => since.Remove(peer) && nextProbe.Remove(peer);

    /// <summary>True if the peer counts as hung from now on.</summary>
    public bool GiveUp(int peer, long now) => Waited(peer, now) >= HungAfter * patience && nextProbe.TryAdd(peer, now);

    /// <summary>The hung peers to ask now, each after half as long again as it has been silent.</summary>
    public int[] Probes(long now)
    {
        int[] due = nextProbe.Count == 0 ? [] : [.. nextProbe.Keys.Where(peer => nextProbe[peer] <= now).Order()];
        foreach (int peer in due)
            nextProbe[peer] = now + Math.Min(Waited(peer, now) / 2, 256 * patience);
        return due;
    }

    private long Waited(int peer, long now) => now - since.GetValueOrDefault(peer, now);
}
