using System.Numerics;
using ActorSat.Solver.Core;
using ActorSat.Solver.Numerics;

namespace ActorSat.Solver.Specialists.Counting;

/// <summary>
/// Orders the variables of an encoding from its inputs on. A totalizer's outputs are determined only because its inputs are
/// sorted, which no clause says. So where the definitions end, the next gate is the one that most of 64 samples force.
/// </summary>
internal static class GateOrder
{
    private const int Samples = 64;

    public static Definitions Of(ClauseSet set, int[] inputs, Meter meter)
    {
        var (gates, random) = (new Definitions(set, meter), new Rng(0));
        gates.AddInputs(inputs);
        ulong[] trueIn = new ulong[set.LiteralCount];
        foreach (int input in inputs)
        {
            // From nearly none of them true to nearly all.
            for (int sample = 0; sample < Samples; sample++)
                trueIn[Lit.Of(input, random.Below(Samples) < sample)] |= 1UL << sample;
        }
        for (int next = inputs.Length; next < set.VariableCount; next++)
        {
            if (next == gates.Order.Count)
            {
                gates.Guess(Enumerable.Range(0, set.VariableCount).Where(variable => !gates.IsKnown(variable))
                    .MaxBy(variable => BitOperations.PopCount(Forced(Lit.Of(variable, false)) | Forced(Lit.Of(variable, true)))));
            }
            int positive = Lit.Positive(gates.Order[next]);
            (trueIn[positive], trueIn[Lit.Not(positive)]) = (Forced(positive), Forced(Lit.Not(positive)));
        }
        return gates;

        ulong Forced(int output)
        {
            ulong forced = 0;
            meter.Spend(1 + 2 * gates.ClausesEndingIn(Lit.Var(output)).Count);
            foreach (int clause in gates.ClausesEndingIn(Lit.Var(output)))
            {
                ulong othersFalse = set.Clauses[clause].Contains(output) ? ulong.MaxValue : 0;
                foreach (int literal in set.Clauses[clause])
                    othersFalse &= literal == output ? ulong.MaxValue : trueIn[Lit.Not(literal)];
                forced |= othersFalse;
            }
            return forced;
        }
    }
}
