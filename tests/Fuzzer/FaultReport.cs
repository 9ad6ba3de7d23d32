namespace ActorSat.Fuzzer;

internal static class FaultReport
{
    public static string Of(Scenario scenario, List<int[]> failing) =>
        Of($"{scenario}", failing, clauses => scenario.Run(clauses).Fault);

    /// <summary>The shrunk formula in DIMACS, under comments that give the title and the fault.</summary>
    public static string Of(string title, List<int[]> failing, Func<List<int[]>, string?> faultOf)
    {
        var clauses = Shrinker.Shrink(failing, smaller => faultOf(smaller) is not null);
        return string.Join('\n', (string[])
        [
            $"c {title}",
            $"c {faultOf(clauses)?.ReplaceLineEndings("\nc ")}",
            $"p cnf {FormulaGenerator.ToFormula(clauses).VariableCount} {clauses.Count}",
            .. clauses.Select(clause => string.Join(' ', clause.Append(0))),
        ]);
    }
}
