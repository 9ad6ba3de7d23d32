using ActorSat.Csp.Posl.Problems;
using ActorSat.Csp.Posl.Runtime;
using ActorSat.Solver.Numerics;

namespace ActorSat.Csp.Posl.Modules;

/// <summary>The move with the lowest delta of those that it has seen, and a random one among equals.</summary>
/// <param name="rng">The solver's.</param>
/// <param name="untilGain">Whether it stops at the first move that lowers the cost.</param>
/// <param name="highest">The highest delta that it will take.</param>
internal class GreedySelection(Rng rng, bool untilGain, long highest = long.MaxValue) : ISelection
{
    private Move selected;
    private long lowest;
    private int ties;

    public void Begin() => (selected, lowest, ties) = (default, highest, 0);

    public bool Consider(Configuration configuration, ReadOnlySpan<MoveRange> ranges)
    {
        foreach (var range in ranges)
        {
            var deltas = configuration.Deltas(range, untilGain);
            for (int index = 0; index < deltas.Length; index++)
            {
                if (deltas[index] <= lowest)
                    Offer(configuration, range[index], deltas[index]);
            }
            if (untilGain && ties > 0 && lowest < 0)
                return false;
        }
        return true;
    }

    public virtual Move Finish(Configuration configuration)
    {
        configuration.Remember(selected, lowest);
        return selected;
    }

    protected virtual bool Allows(Configuration configuration, Move move, long delta) => true;

    private void Offer(Configuration configuration, Move move, long delta)
    {
        if (!Allows(configuration, move, delta))
            return;
        ties = delta < lowest ? 1 : ties + 1;
        if (ties == 1 || rng.Below(ties) == 0)
            (selected, lowest) = (move, delta);
    }
}

/// <summary>
/// Tabu search: the best move that brings no value back to where it has just been, unless that gives a new lowest cost. Bans
/// are kept in a hash table, where a rare collision only bans one move too many or too few.
/// </summary>
internal sealed class TabuSelection(Machine machine, int shortest, int longest) : GreedySelection(machine.Rng, untilGain: false)
{
    private const int TableBits = 14;

    private readonly long[] bannedUntil = new long[1 << TableBits];
    private readonly int groupSize = machine.Problem.GroupSize;
    private long now;

    public override Move Finish(Configuration configuration)
    {
        var move = base.Finish(configuration);
        long until = ++now + shortest + machine.Rng.Below(longest - shortest + 1);
        if (move.Kind != MoveKind.Stay)
            Ban(move.Kind, move.Variable, configuration.Values[move.Variable]) = until;
        if (move.Kind == MoveKind.Swap)
            Ban(move.Kind, move.Target, configuration.Values[move.Target]) = until;
        return move;
    }

    protected override bool Allows(Configuration configuration, Move move, long delta)
    {
        var values = configuration.Values;
        long until = move.Kind == MoveKind.Swap
            ? Math.Max(Ban(move.Kind, move.Variable, values[move.Target]), Ban(move.Kind, move.Target, values[move.Variable]))
            : Ban(move.Kind, move.Variable, move.Target);
        return until <= now || configuration.Cost + delta < configuration.LowestCost;
    }

    /// <summary>
    /// A value is banned from a whole group. Marks change their numbers, so a place on a ruler is banned for all.
    /// </summary>
    private ref long Ban(MoveKind kind, int variable, int value)
    {
        long place = kind == MoveKind.Relocate ? 0 : variable / groupSize;
        return ref bannedUntil[Rng.Mix((ulong)((place << 32) + value)) >> (64 - TableBits)];
    }
}

/// <summary>Any move, each as likely as the next. It costs none of them.</summary>
internal sealed class RandomSelection(Rng rng) : ISelection
{
    private Move selected;
    private long seen;

    public void Begin() => (selected, seen) = (default, 0);

    public bool Consider(Configuration configuration, ReadOnlySpan<MoveRange> ranges)
    {
        foreach (var range in ranges)
        {
            seen += range.Count;
            long place = (long)(rng.Fraction() * seen);
            if (place < range.Count)
                selected = range[(int)place];
        }
        return true;
    }

    public Move Finish(Configuration configuration) => selected;
}

/// <summary>The rule of probSAT (Balint and Schöning): the fewer clauses a flip breaks, the likelier it is.</summary>
internal sealed class ProbSatSelection : ISelection
{
    // The usual bases for clauses of 4, 5, 6 and 7 or more literals. Shorter ones do better with a polynomial.
    private static readonly double[] Bases = [3.0, 3.7, 5.1, 5.4];

    private readonly double[] weights = new double[64], sums = new double[Machine.Batch];
    private readonly Rng rng;
    private Move selected;
    private double total;

    /// <param name="machine">The solver's.</param>
    /// <param name="weightBase">
    /// A flip that breaks b clauses weighs this to the power of -b. 0 chooses by the clauses' length.
    /// </param>
    public ProbSatSelection(Machine machine, double weightBase)
    {
        rng = machine.Rng;
        int length = (int)Math.Round(((CnfProblem)machine.Problem).MeanClauseLength);
        if (weightBase == 0 && length > 3)
            weightBase = Bases[Math.Min(length, 7) - 4];
        for (int breaks = 0; breaks < weights.Length; breaks++)
        {
            double exponent = weightBase == 0 ? 2.06 * PortableMath.Log(0.9 + breaks) : breaks * PortableMath.Log(weightBase);
            weights[breaks] = PortableMath.Exp(-Math.Clamp(exponent, -300, 300));
        }
    }

    public void Begin() => (selected, total) = (default, 0);

    public bool Consider(Configuration configuration, ReadOnlySpan<MoveRange> ranges)
    {
        // A variable has one other value, so each range is one flip.
        var clauses = (CnfCost)configuration.Model;
        double sum = 0;
        for (int index = 0; index < ranges.Length; index++)
            sums[index] = sum += weights[Math.Min(clauses.Breaks(ranges[index].First.Variable), weights.Length - 1)];

        // A point past this batch's share keeps the choice from the earlier ones.
        double point = rng.Fraction() * (total += sum);
        int chosen = 0;
        foreach (double bound in sums.AsSpan(0, ranges.Length))
            chosen += bound <= point ? 1 : 0;
        if (chosen < ranges.Length)
            selected = ranges[chosen].First;
        return true;
    }

    public Move Finish(Configuration configuration) => selected;
}
