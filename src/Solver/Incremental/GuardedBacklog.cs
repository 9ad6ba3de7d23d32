namespace ActorSat.Solver.Incremental;

/// <summary>The guarded clauses that helpers have not had. Most are retired before any call proves hard, and never go.</summary>
internal sealed class GuardedBacklog
{
    private readonly Dictionary<int, List<int>> bySelector = [];
    private readonly HashSet<int> sent = [];
    private readonly List<int> retirements = [];

    /// <param name="selector">Its guard.</param>
    /// <param name="words">A whole clause, closed by 0.</param>
    public void Add(int selector, int[] words)
    {
        if (!bySelector.TryAdd(selector, [.. words]))
            bySelector[selector].AddRange(words);
    }

    public void Retire(int selector)
    {
        bySelector.Remove(selector);
        if (sent.Remove(selector))
            retirements.AddRange([-selector, 0]);
    }

    public int[] Take()
    {
        int[] words = [.. retirements, .. bySelector.Values.SelectMany(clauses => clauses)];
        sent.UnionWith(bySelector.Keys);
        bySelector.Clear();
        retirements.Clear();
        return words;
    }
}
