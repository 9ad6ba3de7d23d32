namespace ActorSat.Solver.Sharing.Selections;

/// <summary>The reward that one neighbour earned since the last pull round.</summary>
internal readonly record struct Outcome(int Arm, double Reward);

/// <summary>Learns which neighbours pay, and chooses among them. <see cref="Parts"/> finds subclasses by name.</summary>
internal abstract class Selection
{
    /// <summary>Whether its rewards must be scaled to lie from 0 to 1.</summary>
    public virtual bool NeedsUnitRewards => true;

    /// <summary>The neighbours, by rising id.</summary>
    protected int[] Arms { get; private set; } = [];

    public void SetArms(int[] arms)
    {
        int[] before = Arms;
        Arms = arms;
        foreach (int gone in Array.FindAll(before, arm => Array.BinarySearch(arms, arm) < 0))
            Remove(gone);
        foreach (int added in Array.FindAll(arms, arm => Array.BinarySearch(before, arm) < 0))
            Add(added);
    }

    /// <summary>Called at each pull round, with at most one outcome an arm. An arm that did not reply has none.</summary>
    public virtual void Learn(IReadOnlyList<Outcome> outcomes)
    {
    }

    /// <summary>The arms to pull now: so many different ones, fewer than there are.</summary>
    public abstract int[] Choose(int count);

    protected virtual void Add(int arm)
    {
    }

    protected virtual void Remove(int arm)
    {
    }

    /// <summary>The candidates with the highest scores. Of equal ones, the earlier wins.</summary>
    protected static int[] Best(int[] candidates, int count, Func<int, double> score) =>
        [.. candidates.OrderByDescending(score).Take(count)];

    protected int[] Shuffled(Numerics.Rng random)
    {
        int[] arms = [.. Arms];
        random.Shuffle<int>(arms);
        return arms;
    }
}
