using System.Numerics;
using ActorSat.Solver.Numerics;

namespace ActorSat.Solver.MaxSat;

/// <summary>
/// Bounds a weighted sum by assumptions alone: a totalizer for each bit of the weights, which carries into the next, and a free
/// input in each that rounds the bound up (Paxian, Reimer and Becker: Dynamic Polynomial Watchdog Encoding for Solving
/// Weighted MaxSAT).
/// </summary>
internal sealed class Watchdog
{
    private readonly Oracle oracle;
    private readonly int[] tares, tooHeavy;
    private readonly Totalizer? top;
    private readonly ulong unit;

    /// <summary>It adds no clause yet.</summary>
    /// <param name="oracle">Its terms are summed.</param>
    /// <param name="most">No later bound may be higher.</param>
    public Watchdog(Oracle oracle, ulong most)
    {
        (this.oracle, Most) = (oracle, most);
        Term[] terms = Array.FindAll(oracle.Relaxation.Terms, term => term.Weight <= most);
        tooHeavy = [.. oracle.Relaxation.Terms.Where(term => term.Weight > most).Select(term => -term.Literal)];
        unit = Math.Max(terms.Aggregate(0UL, (divisor, term) => Divisors.GreatestCommon(divisor, term.Weight)), 1);
        tares = new int[BitOperations.Log2(terms.Aggregate(0UL, (bits, term) => bits | term.Weight / unit))];
        for (int bit = 0; bit <= tares.Length && terms.Length > 0; bit++)
        {
            List<int> inputs = [.. terms.Where(term => (term.Weight / unit >> bit & 1) == 1).Select(term => term.Literal)];
            if (bit < tares.Length)
                inputs.Add(tares[bit] = oracle.Engine.NewVariable());
            var bucket = Totalizer.Of([.. inputs]);
            top = top is { Size: > 1 } ? bucket.Plus(top.Halved()) : bucket;
        }
        oracle.Spend(terms.Length * (tares.Length + 1L));
    }

    public ulong Most { get; }

    /// <summary>No fewer than it will add.</summary>
    public long Clauses => top is null ? 0 : top.ClausesFor((long)Math.Min(Most / unit >> tares.Length, (ulong)top.Size) + 1);

    /// <summary>Assumptions under which the sum is at most this.</summary>
    public int[] AtMost(ulong bound)
    {
        // The sum is within the bound just if it stays below a multiple of the top bit with the bound's clear bits added.
        bound /= unit;
        if (top is null || bound >> tares.Length >= (ulong)top.Size)
            return tooHeavy;
        int over = top.AtLeast((int)(bound >> tares.Length) + 1, oracle);
        return [.. tooHeavy, .. tares.Select((tare, bit) => (bound >> bit & 1) == 0 ? tare : -tare), -over];
    }

    public void Retire() => top?.Retire(oracle);
}
