using ActorSat.Csp.Posl.Problems;
using ActorSat.Csp.Posl.Runtime;

namespace ActorSat.Csp.Posl.Modules;

/// <summary>
/// Leaves a local minimum by changes that move many values but keep most vectors between them. It draws one of three kinds
/// of change, and takes the first candidate that is cheaper than the configuration, or else the cheapest.
/// </summary>
internal sealed class CostasReset(Machine machine) : IChange
{
    private const int PrefixTries = 3;

    private readonly int size = machine.Problem.Size;
    private readonly CostModel model = CostModel.Of(machine.Problem);
    private readonly int[] candidate = new int[machine.Problem.Size], best = new int[machine.Problem.Size];
    private long lowest, toBeat;
    private int ties;

    private bool Escaped => lowest < toBeat;

    public void Change(Configuration configuration)
    {
        (lowest, toBeat) = (long.MaxValue, configuration.Cost);
        int way = machine.Rng.Below(3);
        if (way == 0)
            RotateAtCulprit(configuration);
        else if (way == 1)
            AddConstants(configuration.Values);
        else
            RotatePrefixes(configuration);
        if (lowest < long.MaxValue)
            configuration.Load(best);
    }

    /// <summary>Each stretch that starts or ends at the variable with the most blame, by one place each way.</summary>
    private void RotateAtCulprit(Configuration configuration)
    {
        int culprit = AdaptiveNeighbourhood.Culprit(configuration, 0, size, machine.Rng);
        for (int other = 0; other < size && !Escaped; other++)
        {
            int from = Math.Min(culprit, other), length = Math.Abs(culprit - other) + 1;
            if (length > 1)
                Rotate(configuration.Values, from, length, 1);
            if (length > 2 && !Escaped)
                Rotate(configuration.Values, from, length, length - 1);
        }
    }

    /// <summary>1, 2, -2 and -3 added to every value, round the end.</summary>
    private void AddConstants(ReadOnlySpan<int> values)
    {
        int highest = machine.Problem.Highest;
        foreach (int constant in (ReadOnlySpan<int>)[1, 2, size - 2, size - 3])
        {
            if (Escaped || constant <= 0 || constant >= size)
                continue;
            for (int variable = 0; variable < size; variable++)
                candidate[variable] = values[variable] + constant - (values[variable] + constant > highest ? size : 0);
            Try();
        }
    }

    /// <summary>The whole permutation to the left, until a random variable with some blame comes first.</summary>
    private void RotatePrefixes(Configuration configuration)
    {
        int variable = machine.Rng.Below(size);
        for (int left = size, tried = 0; left > 0 && tried < PrefixTries && !Escaped; left--, variable = (variable + 1) % size)
        {
            if (variable == 0 || configuration.Blame(variable) == 0)
                continue;
            Rotate(configuration.Values, 0, size, variable);
            tried++;
        }
    }

    private void Rotate(ReadOnlySpan<int> values, int from, int length, int leftBy)
    {
        values.CopyTo(candidate);
        values.Slice(from + leftBy, length - leftBy).CopyTo(candidate.AsSpan(from));
        values.Slice(from, leftBy).CopyTo(candidate.AsSpan(from + length - leftBy));
        Try();
    }

    private void Try()
    {
        long cost = model.Load(candidate);
        machine.Ticks += model.Effort.Load;
        if (cost > lowest)
            return;
        (ties, lowest) = (cost < lowest ? 1 : ties + 1, cost);
        if (machine.Rng.Below(ties) == 0)
            candidate.CopyTo(best, 0);
    }
}
