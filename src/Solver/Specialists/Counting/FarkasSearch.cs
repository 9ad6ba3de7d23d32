using ActorSat.Solver.Core;

namespace ActorSat.Solver.Specialists.Counting;

/// <summary>
/// Looks for weights under which the constraints add up to a contradiction. It lets variables range from 0 to 1, and
/// minimises the squared shortfalls by accelerated gradient descent. If some remain at the minimum, they are such
/// weights, by Farkas' lemma. That covers Hall's condition and every other matching or flow argument.
/// </summary>
internal sealed class FarkasSearch
{
    // A loss that no longer halves as the steps double is likely to stay, and earns more time.
    private const int FirstComparedStep = 16;
    private const long PatientTicksPerLiteral = 600, PromisingTicksPerLiteral = 20_000;
    private const double LargestWeight = 1L << 36;

    private readonly Cardinalities constraints;
    private readonly Meter meter;
    private readonly double[] weights;

    // By variable: the latest values, and the length of a step.
    private readonly double[] values, rates;

    // By literal: the point that momentum leads to, and the sum of the weights of its constraints there.
    private readonly double[] ahead, pulls;
    private int run;

    public FarkasSearch(Cardinalities constraints, int variables, Meter meter)
    {
        (this.constraints, this.meter) = (constraints, meter);
        weights = new double[constraints.Bounds.Count];
        (values, rates) = (Tables.Of(variables, _ => 0.5), new double[variables]);
        (ahead, pulls) = (Tables.Of(2 * variables, _ => 0.5), new double[2 * variables]);
        foreach (int literal in constraints.Literals.Adjacent(0, weights.Length))
            rates[Lit.Var(literal)]++;
        foreach (ref double rate in rates.AsSpan())
            rate = 1 / Math.Max(rate, 1);
    }

    /// <summary>A weight for each constraint, or null if fractions come close to meeting them all.</summary>
    public long[]? Run()
    {
        // A plain sum of constraints that misses by 1 leaves a loss of at least 1 / size.
        double size = constraints.Literals.Size, earlierLoss = double.MaxValue;
        bool stalled = false;
        if (constraints.Prevail)
            AllowMore(promising: false);
        for (int step = 1; ; step++)
        {
            var (loss, demanded, heaviest) = Weigh();
            if (loss < 0.05 / size)
                return null;
            // The margin is more than rounding the weights can lose.
            if (demanded - MostSupplied() > 4 * size * heaviest / LargestWeight)
                return Tables.Of(weights.Length, row => (long)(weights[row] / heaviest * LargestWeight));
            if (!stalled && step >= FirstComparedStep && int.IsPow2(step))
            {
                (stalled, earlierLoss) = (loss > earlierLoss / 2, loss);
                if (stalled)
                    AllowMore(promising: constraints.Prevail);
            }
            Move();
        }
    }

    private void AllowMore(bool promising) => meter.Allow(
        (promising ? PromisingTicksPerLiteral : PatientTicksPerLiteral) * constraints.Literals.Size,
        promising ? Pace.Promising : Pace.Looking);

    private (double Loss, double Demanded, double Heaviest) Weigh()
    {
        Array.Clear(pulls);
        double loss = 0, demanded = 0, heaviest = 0;
        for (int row = 0; row < weights.Length; row++)
        {
            var literals = constraints.Literals[row];
            meter.Spend(1 + literals.Length / 2);
            double shortfall = constraints.Bounds[row];
            foreach (int literal in literals)
                shortfall -= ahead[literal];
            double weight = weights[row] = shortfall > 0 ? shortfall / literals.Length : 0;
            if (weight == 0)
                continue;
            foreach (int literal in literals)
                pulls[literal] += weight;
            loss += weight * shortfall;
            demanded += weight * constraints.Bounds[row];
            heaviest = Math.Max(heaviest, weight);
        }
        return (loss, demanded, heaviest);
    }

    private double MostSupplied()
    {
        double supplied = 0;
        for (int literal = 0; literal < pulls.Length; literal += 2)
            supplied += Math.Max(pulls[literal], pulls[Lit.Not(literal)]);
        return supplied;
    }

    /// <summary>Momentum starts afresh whenever it points uphill.</summary>
    private void Move()
    {
        meter.Spend(values.Length);
        double momentum = run / (run + 3.0), uphill = 0;
        for (int variable = 0; variable < values.Length; variable++)
        {
            int positive = Lit.Positive(variable), negative = Lit.Not(positive);
            double next = Math.Clamp(ahead[positive] + rates[variable] * (pulls[positive] - pulls[negative]), 0, 1);
            double change = next - values[variable];
            uphill += (ahead[positive] - next) * change;
            values[variable] = next;
            ahead[positive] = next + momentum * change;
            ahead[negative] = 1 - ahead[positive];
        }
        run = uphill > 0 ? 0 : run + 1;
    }
}
