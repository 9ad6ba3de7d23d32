using ActorSat.Solver.Core;
using ActorSat.Solver.Formulas;
using ActorSat.Solver.Sharing;

namespace ActorSat.Solver.Simplification;

/// <summary>
/// Takes clauses between a simplified formula's numbers and the user's. Every simplification keeps the formula's models over
/// the variables that remain. So a clause with no invented variable follows from the original, and from any other simplification
/// that still has its variables. A step that kept only satisfiability, such as symmetry breaking, would end that: all
/// clauses learned after it would have to be treated like those with invented variables.
/// </summary>
internal sealed class Renaming(Formula original, SimplifiedFormula simplified)
{
    /// <summary>In the user's names, with the invented variable v of the simplified formula as the highest name plus v.</summary>
    public SharedClause ToUser(SharedClause clause)
    {
        int[] literals = clause.Literals.ToArray();
        foreach (ref int literal in literals.AsSpan())
        {
            int variable = Math.Abs(literal), origin = simplified.Origins[variable];
            int name = origin <= simplified.Map.OriginalVariables ? original.NameOf(origin) : original.HighestName + variable;
            literal = Math.Sign(literal) * name;
        }
        return new SharedClause(literals, clause.Glue);
    }

    /// <summary>Null for a clause that is true in the simplified formula, or has a variable that is gone.</summary>
    /// <param name="clause">It may have invented variables only if they are this very simplification's.</param>
    /// <param name="highestName">As it was when the clause was saved.</param>
    public SharedClause? ToSimplified(SharedClause clause, int highestName) =>
        Translate(clause, name => Inside(name, highestName));

    /// <summary>The same for a clause in the original formula's own numbers, which may differ from the user's.</summary>
    public static SharedClause? ToSimplified(SharedClause clause, ModelMap map) =>
        Translate(clause, variable => map.Inside[variable]);

    /// <summary>Whether simplification has made a literal of the original formula true.</summary>
    public static bool IsTrue(int literal, ModelMap map) =>
        map.Inside[Math.Abs(literal)] == (literal > 0 ? VariableNames.True : VariableNames.False);

    private static SharedClause? Translate(SharedClause clause, Func<int, int> insideOf)
    {
        List<int> literals = [];
        foreach (int outside in clause.Literals)
        {
            int inside = insideOf(Math.Abs(outside));
            inside = inside == VariableNames.Eliminated ? inside : inside ^ (outside >>> 31);
            if (inside == VariableNames.False)
                continue;
            int literal = Lit.ToSigned(inside);
            if (inside < 0 || literals.Contains(-literal))
                return null;
            if (!literals.Contains(literal))
                literals.Add(literal);
        }
        int glue = literals.Count == 1 ? SharedClause.FactGlue : Math.Min(clause.Glue, literals.Count);
        return literals.Count == 0 ? null : new SharedClause([.. literals], glue);
    }

    /// <summary>The engine's literal for a saved variable, or a constant of <see cref="VariableNames"/>.</summary>
    private int Inside(int name, int highestName)
    {
        if (name > highestName)
        {
            long invented = (long)name - highestName;
            return invented <= simplified.Formula.VariableCount ? Lit.Positive((int)invented - 1) : VariableNames.Eliminated;
        }
        // Names grow with their variables.
        for (int low = 1, high = original.VariableCount; low <= high;)
        {
            int middle = (low + high) / 2;
            if (original.NameOf(middle) == name)
                return simplified.Map.Inside[middle];
            (low, high) = original.NameOf(middle) < name ? (middle + 1, high) : (low, middle - 1);
        }
        return VariableNames.Eliminated;
    }
}
