namespace ActorSat.Csp.Search;

/// <summary>
/// Hands out the values of the first variable, from one pile for each family or from a single pile if they cooperate.
/// A sub-problem is always waiting, held by one worker, or refuted; so a pile with none left open refutes the problem.
/// </summary>
internal sealed class Dealer(Network network, Strategy strategy)
{
    private readonly Dictionary<Ordering, Pile> piles = [];
    private readonly Dictionary<int, int> held = [];

    /// <summary>The next sub-problem for a worker, or null if it holds one or its pile is empty for now.</summary>
    public Subproblem? Take(int worker)
    {
        var pile = PileOf(worker);
        if (held.ContainsKey(worker) || (pile.Returned.Count == 0 && pile.Dealt == pile.Size))
            return null;
        held[worker] = pile.Returned.TryDequeue(out int value) ? value : pile.Dealt++;
        return new Subproblem(pile.Variable, held[worker]);
    }

    /// <summary>The worker has refuted what it held. True if that refutes the problem.</summary>
    public bool Refute(int worker) => held.Remove(worker) && ++PileOf(worker).Refuted == PileOf(worker).Size;

    /// <summary>The worker is gone, and what it held goes out next.</summary>
    public void Reclaim(int worker)
    {
        if (held.Remove(worker, out int value))
            PileOf(worker).Returned.Enqueue(value);
    }

    private Pile PileOf(int worker)
    {
        // Cooperating families must agree on a first variable, and the one in most constraints prunes most.
        var owner = strategy.Cooperative ? Ordering.MaxDegree : strategy.OrderingOf(worker);
        if (piles.TryGetValue(owner, out var pile))
            return pile;
        int first = owner.FirstVariable(network);
        return piles[owner] = new Pile(first, network.Sizes[first]);
    }

    private sealed record Pile(int Variable, int Size)
    {
        public Queue<int> Returned { get; } = [];

        public int Dealt { get; set; }

        public int Refuted { get; set; }
    }
}
