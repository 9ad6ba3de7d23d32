using ActorSat.Solver.Formulas;

namespace ActorSat.Solver.Tests.Formulas;

public class FormulaBuilderTests
{
    [Fact]
    public void Clauses_stay_whole_across_calls_and_blocks()
    {
        var random = new Random(1);
        int[] lengths = [.. Enumerable.Range(0, 3000).Select(_ => random.Next(9)), 1_500_000, 0, 2];
        int[][] clauses = [.. lengths.Select(length => random.GetItems<int>([-3, -2, -1, 1, 2, 3], length))];
        var builder = new FormulaBuilder();
        foreach (int[] run in clauses.SelectMany(clause => clause.Append(0)).Chunk(777))
            builder.Append(run);

        var formula = builder.Build();
        Assert.Equal((clauses.Length, lengths.Sum(), 3), (formula.ClauseCount, formula.LiteralCount, formula.VariableCount));
        Assert.All(clauses.Zip(Clauses(formula)), pair => Assert.True(pair.First.SequenceEqual(pair.Second)));
    }

    [Fact]
    public void A_built_formula_ignores_later_clauses()
    {
        var builder = new FormulaBuilder();
        builder.Add(1, -2);
        var formula = builder.Build(5);
        builder.Add(7);
        Assert.Equal([[1, -2]], Clauses(formula));
        Assert.Equal(5, formula.VariableCount);
    }

    [Fact]
    public void Sparse_numbers_are_closed_up_in_order()
    {
        var builder = new FormulaBuilder();
        builder.Add(5000, -64);
        builder.Add();
        builder.Add(63, -5000, 65);
        var formula = builder.BuildCompact(declaredVariables: 10);
        Assert.Equal([[4, -2], [], [1, -4, 3]], Clauses(formula));
        Assert.Equal([63, 64, 65, 5000], Enumerable.Range(1, formula.VariableCount).Select(formula.NameOf));
        Assert.Equal(5000, formula.HighestName);
    }

    [Fact]
    public void Dense_numbers_are_kept()
    {
        var builder = new FormulaBuilder();
        builder.Add(2, -4);
        Assert.Equal([[2, -4]], Clauses(builder.BuildCompact(declaredVariables: 1000)));
    }

    private static List<int[]> Clauses(Formula formula)
    {
        var clauses = new List<int[]>();
        foreach (var clause in formula)
            clauses.Add(clause.ToArray());
        return clauses;
    }
}
