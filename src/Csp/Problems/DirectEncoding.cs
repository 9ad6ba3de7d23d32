using ActorSat.Solver;
using ActorSat.Solver.Formulas;

namespace ActorSat.Csp.Problems;

/// <summary>
/// One Boolean for each value of each variable, numbered from 1 in the problem's order. It gives a formula for a SAT
/// solver, and lets a solution travel as a model.
/// </summary>
internal sealed class DirectEncoding
{
    private const long MostCells = 50_000_000;

    private readonly Problem problem;
    private readonly int[] starts;

    public DirectEncoding(Problem problem)
    {
        this.problem = problem;
        starts = new int[problem.Variables.Count + 1];
        starts[0] = 1;
        foreach (var (index, variable) in problem.Variables.Index())
            starts[index + 1] = starts[index] + variable.Domain.Length;
    }

    /// <summary>A variable may have several true values in a model; any choice among them is a solution.</summary>
    public Formula ToFormula()
    {
        if (problem.Constraints.Sum(each => (long)Domain(each.First).Length * Domain(each.Second).Length) > MostCells)
            throw new UserException($"a problem is written as CNF only if its constraints span at most {MostCells} pairs");
        var builder = new FormulaBuilder();
        for (int variable = 0; variable < problem.Variables.Count; variable++)
            builder.Add([.. Enumerable.Range(starts[variable], Domain(variable).Length)]);
        foreach (var (first, second, relation) in problem.Constraints)
        {
            var listed = relation.Pairs.ToHashSet();
            foreach (var (row, a) in Domain(first).Index())
            {
                foreach (var (column, b) in Domain(second).Index())
                {
                    bool matches = listed.Contains((a, b)) || listed.Contains((a, Relation.Any))
                        || listed.Contains((Relation.Any, b)) || listed.Contains((Relation.Any, Relation.Any));
                    if (matches != relation.Supports)
                        builder.Add(-(starts[first] + row), -(starts[second] + column));
                }
            }
        }
        return builder.Build(starts[^1] - 1);
    }

    /// <param name="places">For each variable, the place of its value in its domain.</param>
    public bool[] ToModel(IReadOnlyList<int> places)
    {
        bool[] model = new bool[starts[^1]];
        foreach (var (variable, place) in places.Index())
            model[starts[variable] + place] = true;
        return model;
    }

    /// <summary>Each variable's first true value, or null unless these solve the problem.</summary>
    public int[]? ToCheckedSolution(bool[] model)
    {
        if (model.Length != starts[^1])
            return null;
        int[] values = new int[problem.Variables.Count];
        for (int variable = 0; variable < values.Length; variable++)
        {
            int place = model.AsSpan(starts[variable]..starts[variable + 1]).IndexOf(true);
            if (place < 0)
                return null;
            values[variable] = Domain(variable)[place];
        }
        return problem.IsSolvedBy(values) ? values : null;
    }

    private int[] Domain(int variable) => problem.Variables[variable].Domain;
}
