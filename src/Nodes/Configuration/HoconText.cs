using System.Text;
using ActorSat.Solver;
using ActorSat.Solver.Formats;

namespace ActorSat.Nodes.Configuration;

/// <summary>
/// A user's HOCON, prepared for Akka's parser, which names no lines, accepts unclosed brackets, recurses without limit and
/// knows nothing of the environment.
/// </summary>
internal sealed record HoconText(string Text, int IncludeDepth)
{
    /// <summary>Fills in environment variables, and checks brackets, quotes and limits.</summary>
    public static HoconText Prepare(string text, string origin, HoconLimits limits, int outerDepth = 0)
    {
        limits.CountCharacters(text.Length, origin, 1);
        var nesting = new HoconNesting(origin, limits, outerDepth);
        var prepared = new StringBuilder();
        foreach (var token in WithVariables(new HoconScanner(text, origin).Scan(), origin, limits))
        {
            nesting.Take(token);
            // The parser refuses a comma after a closing brace, and between settings a new line means the same.
            prepared.Append(token.Text == "," && !nesting.InList ? "\n" : token.Text);
        }
        nesting.End();
        return new HoconText(prepared.ToString(), nesting.IncludeDepth);
    }

    /// <summary>A value as a HOCON string, so that whatever it holds stays text.</summary>
    public static string Quote(string value) =>
        $"\"{value.Replace("\\", "\\\\").Replace("\"", "\\\"").Replace("\n", "\\n").Replace("\r", "\\r")}\"";

    private static List<HoconToken> WithVariables(List<HoconToken> tokens, string origin, HoconLimits limits)
    {
        List<HoconToken> filled = [];
        foreach (var token in tokens)
        {
            if ((token.IsSubstitution ? token.Text[2..^1].Trim() : null) is not { } name)
            {
                filled.Add(token);
            }
            else if (Environment.GetEnvironmentVariable(name.TrimStart('?')) is { } value)
            {
                limits.CountCharacters(value.Length, origin, token.Line);
                filled.Add(token with { Text = Quote(value) });
            }
            else if (name.StartsWith('?'))
            {
                // An optional value that is absent leaves the setting as it was.
                int start = 1 + filled.FindLastIndex(each => each.Text is "\n" or "," or "{" or "[" or "}" or "]");
                filled.RemoveRange(start, filled.Count - start);
            }
            else
            {
                throw new UserException($"{origin}:{token.Line}: the environment variable {name} is not set");
            }
        }
        return filled;
    }
}
