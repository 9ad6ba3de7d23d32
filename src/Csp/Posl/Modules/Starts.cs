using ActorSat.Csp.Posl.Problems;
using ActorSat.Csp.Posl.Runtime;

namespace ActorSat.Csp.Posl.Modules;

internal sealed class RandomStart(Layout layout) : IStart
{
    public void Fill(Span<int> values) => layout.FillRandomly(values);
}

/// <summary>
/// A ruler whose gaps all differ, which is a subset of the numbers that sums to its length, far from the tabu list.
/// </summary>
internal sealed class SubsetSumStart(Machine machine, TabuZone zone) : IStart
{
    /// <summary>The tabu zones may cover everything. It then keeps its last try.</summary>
    private const int Tries = 100;

    public void Fill(Span<int> values)
    {
        for (int tried = 0; tried < Tries; tried++)
        {
            Draw(values);
            machine.Ticks += values.Length;
            if (!machine.Tabu.IsNear(values, zone))
                return;
        }
    }

    private void Draw(Span<int> values)
    {
        var gaps = values[1..];
        long spare = machine.Problem.Highest - machine.Problem.Lowest - (long)gaps.Length * (gaps.Length + 1) / 2;
        if (spare < 0)
        {
            machine.Layout.FillRandomly(values);
            return;
        }

        // The gaps 1, 2, 3 and so on stay different when they get shares of the spare length in rising order.
        Share((int)spare, gaps);
        gaps.Sort();
        for (int index = 0; index < gaps.Length; index++)
            gaps[index] += index + 1;
        machine.Rng.Shuffle(gaps);

        values[0] = machine.Problem.Lowest;
        for (int mark = 1; mark < values.Length; mark++)
            values[mark] += values[mark - 1];
    }

    /// <summary>Cuts a total at random places.</summary>
    private void Share(int total, Span<int> shares)
    {
        foreach (ref int cut in shares)
            cut = machine.Rng.Below(total + 1);
        shares[0] = total;
        shares.Sort();
        for (int index = shares.Length - 1; index > 0; index--)
            shares[index] -= shares[index - 1];
    }
}
