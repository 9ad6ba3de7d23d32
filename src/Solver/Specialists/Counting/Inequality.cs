using ActorSat.Solver.Core;
using ActorSat.Solver.Specialists.Proving;

namespace ActorSat.Solver.Specialists.Counting;

/// <summary>Says that the weights of the true literals add up to at least a bound. No two literals share a variable.</summary>
internal sealed class Inequality
{
    private readonly Dictionary<int, long> weights = [];
    private long bound;

    public static Inequality Of(ReadOnlySpan<int> literals, int bound)
    {
        var inequality = new Inequality();
        inequality.Add(literals, bound, 1);
        return inequality;
    }

    /// <summary>Adds a multiple of "at least so many of these literals are true".</summary>
    public void Add(ReadOnlySpan<int> literals, int least, long factor)
    {
        bound += factor * least;
        foreach (int literal in literals)
        {
            // A literal and its negation add up to 1.
            weights.Remove(Lit.Not(literal), out long opposite);
            bound -= Math.Min(opposite, factor);
            if (opposite > factor)
                weights[Lit.Not(literal)] = opposite - factor;
            else if (opposite < factor)
                weights[literal] = weights.GetValueOrDefault(literal) + factor - opposite;
        }
    }

    /// <summary>How many more of the literals would cancel some here than would be new.</summary>
    public int Cancels(ReadOnlySpan<int> literals)
    {
        int count = 0;
        foreach (int literal in literals)
            count += weights.ContainsKey(Lit.Not(literal)) ? 1 : weights.ContainsKey(literal) ? 0 : -1;
        return count;
    }

    public int DiagramIn(Bdds bdds, Meter meter)
    {
        int[] literals = [.. weights.Keys.Order()];
        long earlier = weights.Values.Sum(), later = 0, least = 1;
        // The diagrams for the later literals and each demand from the least that the earlier ones may leave.
        int[] diagrams = [];
        for (int i = literals.Length - 1; i >= 0; i--)
        {
            long weight = weights[literals[i]], lowest = Math.Max(bound - (earlier -= weight), 1);
            int count = (int)Math.Max(Math.Min(bound, later += weight) - lowest + 1, 0);
            meter.Spend(count);
            diagrams = Tables.Of(count, at => bdds.Choice(literals[i], For(lowest + at - weight), For(lowest + at)));
            least = lowest;
        }
        return For(bound);

        int For(long demand) => demand <= 0 ? SpecialistProof.True
            : demand - least < diagrams.Length ? diagrams[demand - least] : SpecialistProof.False;
    }
}
