namespace ActorSat.Fuzzer;

internal static class FaultReport
{
    /// <summary>The shrunk formula in DIMACS, under comments that give the scenario and its fault.</summary>
    public static string Of(Scenario scenario, List<int[]> failing)
    {
        var clauses = Shrinker.Shrink(failing, smaller => scenario.Run(smaller).Fault is not null);
        return string.Join('\n', (string[])
        [
            $"c {scenario}",
            $"c {scenario.Run(clauses).Fault?.ReplaceLineEndings("\nc ")}",
            $"p cnf {FormulaGenerator.ToFormula(clauses).VariableCount} {clauses.Count}",
            .. clauses.Select(clause => string.Join(' ', clause.Append(0))),
        ]);
    }
}
