using ActorSat.Solver.Core;
using ActorSat.Solver.Formulas;

namespace ActorSat.Solver.Specialists.Symmetry;

/// <summary>
/// Redundant constraints on copies of variables can spoil a symmetry. Leaving clauses out is always sound for a
/// refutation, and may bring the symmetry back.
/// </summary>
internal static class Relaxation
{
    private const int LeastCauses = 3;

    /// <summary>
    /// The clauses with no shadow in them, or null if there is no shadow. A shadow is a literal that only binary clauses
    /// force, and whose causes all force another literal that is used more.
    /// </summary>
    public static ClauseSet? WithoutShadows(ClauseSet set, Meter meter)
    {
        bool[]? dropped = null;
        int[] sharedCauses = new int[set.LiteralCount];
        for (int literal = 0; literal < set.LiteralCount; literal++)
        {
            if (!IsShadow(set, literal, sharedCauses, meter))
                continue;
            dropped ??= new bool[set.Clauses.Count];
            foreach (int clause in set.ClausesOf(Lit.Var(literal)))
                dropped[clause] = true;
        }
        if (dropped is null)
            return null;
        var rest = new FormulaBuilder();
        PrivateSearch.Append(rest, set.Clauses, meter, dropped);
        return ClauseSet.Of(rest.Build(), meter);
    }

    private static bool IsShadow(ClauseSet set, int literal, int[] sharedCauses, Meter meter)
    {
        var causes = set.Partners[literal];
        // A shadow constrains more than it is constrained, unlike a member of an at-most-one.
        if (causes.Length < LeastCauses || causes.Length < set.Occurrences[literal].Length
            || set.Occurrences[Lit.Not(literal)].Length < causes.Length)
        {
            return false;
        }
        bool found = false;
        foreach (int cause in causes)
        {
            meter.Spend(set.Partners[cause].Length);
            foreach (int other in set.Partners[cause])
                found |= ++sharedCauses[other] == causes.Length && Uses(other) > Uses(literal);
        }
        foreach (int cause in causes)
        {
            foreach (int other in set.Partners[cause])
                sharedCauses[other] = 0;
        }
        return found;

        int Uses(int used) => set.ClausesOf(Lit.Var(used)).Length;
    }
}
