using ActorSat.Csp.Posl.Problems;
using ActorSat.Csp.Posl.Runtime;

namespace ActorSat.Csp.Posl;

/// <summary>A value for each variable, with their cost kept up to date.</summary>
public sealed class Configuration
{
    private readonly Machine machine;
    private readonly int[] values;
    private readonly Effort effort;

    // A selection has mostly costed the move that the acceptance then asks about.
    private Move knownMove;
    private long knownDelta;

    internal Configuration(Machine machine)
    {
        this.machine = machine;
        values = new int[machine.Problem.Size];
        Model = CostModel.Of(machine.Problem);
        effort = Model.Effort;
    }

    /// <summary>The values, by variable.</summary>
    public ReadOnlySpan<int> Values => values;

    /// <summary>Their cost, which is 0 for a solution.</summary>
    public long Cost { get; private set; }

    internal CostModel Model { get; }

    /// <summary>The lowest cost since the last start, change or reception.</summary>
    internal long LowestCost { get; private set; }

    /// <summary>The iterations in a row that left the cost as it was.</summary>
    internal long Same { get; private set; }

    /// <summary>The iterations since <see cref="LowestCost"/> fell.</summary>
    internal long Stale { get; private set; }

    /// <summary>How much a variable has to do with the cost: 0 if it is in no conflict.</summary>
    public long Blame(int variable)
    {
        machine.Ticks += effort.Blame;
        return Model.Blame(values, variable);
    }

    /// <summary>By how much the move would raise the cost.</summary>
    public long Delta(Move move)
    {
        if (move.Kind == MoveKind.Stay)
            return 0;
        if (move.Kind == knownMove.Kind && move.Variable == knownMove.Variable && move.Target == knownMove.Target)
            return knownDelta;
        machine.Ticks += effort.Delta;
        return Model.Delta(values, move);
    }

    /// <summary>Makes a move.</summary>
    public void Apply(Move move)
    {
        if (move.Kind == MoveKind.Stay)
            return;
        machine.Ticks += effort.Apply;
        Cost += Model.Apply(values, move);
        move.ApplyTo(values);
        knownMove = default;
        machine.Best.Moved(this, move);
    }

    /// <summary>Replaces all values, and computes their cost from scratch.</summary>
    /// <exception cref="ArgumentException">The values do not have the problem's size, range or <see cref="Shape"/>.</exception>
    public void Load(ReadOnlySpan<int> newValues)
    {
        if (!machine.Layout.Fits(newValues))
            throw new ArgumentException($"These values are no configuration of {machine.Problem.Name}.", nameof(newValues));
        newValues.CopyTo(values);
        machine.Ticks += effort.Load;
        (Cost, knownMove) = (Model.Load(values), default);
        ResetCounters();
        machine.Best.Loaded(this);
    }

    internal void CopyFrom(Configuration other)
    {
        Load(other.values);
        (LowestCost, Same, Stale) = (other.LowestCost, other.Same, other.Stale);
    }

    /// <summary>
    /// The deltas of a range, valid until the next call. With <paramref name="untilGain"/>, a negative one ends them.
    /// </summary>
    internal ReadOnlySpan<long> Deltas(MoveRange range, bool untilGain)
    {
        int count = Model.Deltas(values, range.First, machine.Deltas.AsSpan(0, range.Count), untilGain);
        machine.Ticks += count * effort.Delta;
        return machine.Deltas.AsSpan(0, count);
    }

    /// <summary>The blames of so many variables from the first, valid until the next call.</summary>
    internal ReadOnlySpan<long> Blames(int first, int count)
    {
        var blames = machine.Blames.AsSpan(0, count);
        Model.Blames(values, first, blames);
        machine.Ticks += count * effort.Blame;
        return blames;
    }

    internal void Remember(Move move, long delta) => (knownMove, knownDelta) = (move, delta);

    internal void ResetCounters() => (LowestCost, Same, Stale) = (Cost, 0, 0);

    internal void EndIteration(long costBefore)
    {
        Same = Cost == costBefore ? Same + 1 : 0;
        Stale = Cost < LowestCost ? 0 : Stale + 1;
        LowestCost = Math.Min(LowestCost, Cost);
    }
}
