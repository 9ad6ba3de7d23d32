namespace ActorSat.Csp.Problems;

/// <param name="Name">As XCSP3 spells it, such as x[3].</param>
/// <param name="Domain">Rising, without repeats and not empty. Variables may share one array.</param>
internal sealed record Variable(string Name, int[] Domain);

/// <summary>Pairs of values as the input lists them: supports, which alone are allowed, or else conflicts.</summary>
internal sealed record Relation(bool Supports, (int First, int Second)[] Pairs)
{
    /// <summary>In a pair, stands for every value.</summary>
    public const int Any = int.MinValue;

    public bool Allows(int first, int second)
    {
        foreach (var pair in Pairs)
        {
            if ((pair.First == first || pair.First == Any) && (pair.Second == second || pair.Second == Any))
                return Supports;
        }
        return !Supports;
    }
}

/// <summary>A relation on two different variables, given by their places in the problem.</summary>
internal sealed record Constraint(int First, int Second, Relation Relation);

/// <summary>A binary constraint problem with at least one variable.</summary>
internal sealed record Problem(IReadOnlyList<Variable> Variables, IReadOnlyList<Constraint> Constraints)
{
    public const int MostVariables = 100_000;
    public const int MostConstraints = 1_000_000;

    /// <summary>In all domains together.</summary>
    public const int MostValues = 10_000_000;

    /// <summary>In all relations together.</summary>
    public const int MostPairs = 20_000_000;

    /// <summary>Checks one value for each variable against the input's own pairs, and not the search's tables.</summary>
    public bool IsSolvedBy(IReadOnlyList<int> values) =>
        values.Count == Variables.Count
        && Variables.Index().All(variable => Array.BinarySearch(variable.Item.Domain, values[variable.Index]) >= 0)
        && Constraints.All(constraint => constraint.Relation.Allows(values[constraint.First], values[constraint.Second]));
}
