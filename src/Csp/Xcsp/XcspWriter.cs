using ActorSat.Csp.Problems;

namespace ActorSat.Csp.Xcsp;

/// <summary>Writes a problem as XCSP3, so that other solvers can be given a generated one.</summary>
internal static class XcspWriter
{
    /// <summary>The variables become x0, x1 and so on, in their order.</summary>
    public static void Write(Problem problem, TextWriter output)
    {
        output.Write("<instance format=\"XCSP3\" type=\"CSP\">\n  <variables>\n");
        foreach (var (index, variable) in problem.Variables.Index())
            output.Write($"    <var id=\"x{index}\"> {string.Join(' ', variable.Domain)} </var>\n");
        output.Write("  </variables>\n  <constraints>\n");
        foreach (var (first, second, relation) in problem.Constraints)
        {
            string kind = relation.Supports ? "supports" : "conflicts";
            string pairs = string.Concat(relation.Pairs.Select(pair => $"({Spell(pair.First)},{Spell(pair.Second)})"));
            output.Write($"    <extension> <list> x{first} x{second} </list> <{kind}> {pairs} </{kind}> </extension>\n");
        }
        output.Write("  </constraints>\n</instance>\n");
    }

    private static string Spell(int value) => value == Relation.Any ? "*" : $"{value}";
}
