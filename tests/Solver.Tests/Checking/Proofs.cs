using System.Globalization;
using System.Text;
using ActorSat.Solver.Formulas;

namespace ActorSat.Solver.Tests.Checking;

internal sealed record ProofStep(bool IsDeletion, int[] Literals);

/// <summary>Builds formulas and proofs for the checker's tests.</summary>
internal static class Proofs
{
    /// <summary>Parses steps or clauses written as "1 2, d -1 3, ": no closing zeros, and nothing for the empty clause.</summary>
    public static List<ProofStep> Steps(string text) =>
    [
        .. text.Split(',', StringSplitOptions.TrimEntries).Select(step => new ProofStep(
            step.StartsWith('d'),
            [.. step.TrimStart('d').Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(ParseLiteral)])),
    ];

    public static Formula FormulaOf(string clauses) => FormulaOf(Steps(clauses).Select(step => step.Literals));

    public static Formula FormulaOf(IEnumerable<int[]> clauses)
    {
        var builder = new FormulaBuilder();
        foreach (int[] clause in clauses)
            builder.Add(clause);
        return builder.Build();
    }

    /// <summary>A formula whose variables 1, 2, ... the user knows by other numbers.</summary>
    public static Formula Renumbered(string clauses, params int[] names)
    {
        var steps = Steps(clauses);
        int[] words = [.. steps.SelectMany(step => step.Literals.Prepend(step.Literals.Length))];
        return new Formula([words], [0, .. names], names.Length, names[^1], steps.Count);
    }

    public static MemoryStream Utf8(string text) => new(Encoding.UTF8.GetBytes(text));

    public static MemoryStream Encode(IEnumerable<ProofStep> steps, bool binary)
    {
        if (!binary)
            return Utf8(string.Concat(steps.Select(LineOf)));
        var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream, Encoding.ASCII, leaveOpen: true);
        foreach (var step in steps)
        {
            writer.Write(step.IsDeletion ? 'd' : 'a');
            foreach (int literal in step.Literals.Append(0))
                writer.Write7BitEncodedInt64(2L * Math.Abs(literal) + (literal < 0 ? 1 : 0));
        }
        stream.Position = 0;
        return stream;
    }

    private static string LineOf(ProofStep step) =>
        $"{(step.IsDeletion ? "d " : "")}{string.Join(' ', step.Literals.Append(0))}\n";

    private static int ParseLiteral(string word) => int.Parse(word, CultureInfo.InvariantCulture);
}
