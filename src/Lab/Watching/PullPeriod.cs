namespace ActorSat.Lab.Watching;

/// <summary>Who pulled from whom in a stretch of a run, how often, and how many of the clauses it used.</summary>
internal sealed class PullPeriod(double from = 0)
{
    public double From => from;

    public double To { get; set; }

    /// <summary>Every worker that took part, and how often it chose whom to ask.</summary>
    public Dictionary<int, long> PullRounds { get; } = [];

    public Dictionary<(int Asker, int Asked), long> Pulls { get; } = [];

    /// <summary>Clauses that took part in a conflict. Empty for data that does not count them.</summary>
    public Dictionary<(int Asker, int Asked), long> Uses { get; } = [];

    public void Add(int asker, long rounds, IEnumerable<KeyValuePair<int, long>> pulls)
    {
        PullRounds[asker] = PullRounds.GetValueOrDefault(asker) + rounds;
        foreach (var (asked, count) in pulls)
            Add(asker, asked, count);
    }

    public void Add(int asker, int asked, long count)
    {
        PullRounds.TryAdd(asker, 0);
        PullRounds.TryAdd(asked, 0);
        Pulls[(asker, asked)] = Pulls.GetValueOrDefault((asker, asked)) + count;
    }

    public void AddUses(int asker, IEnumerable<KeyValuePair<int, long>> uses)
    {
        foreach (var (asked, count) in uses)
            AddUses(asker, asked, count);
    }

    public PullPeriod Absorb(PullPeriod later)
    {
        To = later.To;
        foreach (var (asker, rounds) in later.PullRounds)
            Add(asker, rounds, []);
        foreach (var ((asker, asked), count) in later.Pulls)
            Add(asker, asked, count);
        foreach (var ((asker, asked), count) in later.Uses)
            AddUses(asker, asked, count);
        return this;
    }

    /// <summary>How often each worker was pulled from.</summary>
    public Dictionary<int, long> Popularity() =>
        Pulls.AggregateBy(edge => edge.Key.Asked, 0L, (sum, edge) => sum + edge.Value).ToDictionary();

    private void AddUses(int asker, int asked, long count)
    {
        PullRounds.TryAdd(asker, 0);
        PullRounds.TryAdd(asked, 0);
        Uses[(asker, asked)] = Uses.GetValueOrDefault((asker, asked)) + count;
    }
}
