using System.Runtime.InteropServices;
using ActorSat.Solver.Core;

namespace ActorSat.Solver.Specialists.Counting;

/// <summary>
/// The binary clauses that chains of binary clauses imply, which sees through the auxiliary variables of at-most-one
/// encodings. Only literals that a long clause may demand to be false take part.
/// </summary>
internal static class ImpliedPartners
{
    private const int MostReached = 2000;

    public static Rows Of(ClauseSet set, Meter meter)
    {
        var graph = new Rows();
        int[] reachedFrom = Tables.Of(set.LiteralCount, _ => Lit.None);
        List<int> reached = [];
        for (int literal = 0; literal < set.LiteralCount; literal++)
        {
            reached.Clear();
            if (TakesPart(literal))
                Reach(literal);
            graph.Add(CollectionsMarshal.AsSpan(reached));
        }
        return graph;

        bool TakesPart(int literal) => set.Occurrences[Lit.Not(literal)].Length > set.Partners[Lit.Not(literal)].Length;

        void Reach(int source)
        {
            reached.Add(Lit.Not(source));
            for (int next = 0; next < reached.Count && reached.Count < MostReached; next++)
            {
                var implied = set.Partners[Lit.Not(reached[next])];
                meter.Spend(4 + implied.Length / 2);
                foreach (int other in implied)
                {
                    if (reachedFrom[other] != source)
                        reached.Add(other);
                    reachedFrom[other] = source;
                }
            }
            reached.RemoveAll(other => Lit.Var(other) == Lit.Var(source) || !TakesPart(other));
        }
    }
}
