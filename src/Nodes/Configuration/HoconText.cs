using System.Text;
using ActorSat.Solver;

namespace ActorSat.Nodes.Configuration;

/// <summary>
/// Prepares a user's HOCON for Akka's parser, which names no lines, accepts unclosed brackets, recurses without limit and
/// knows nothing of the environment. One pass checks brackets and quotes, and fills in environment variables.
/// </summary>
internal sealed class HoconText(string text, string origin)
{
    public const int DeepestNesting = 64;

    private readonly StringBuilder prepared = new();
    private readonly Stack<(char Closer, int Line)> open = new();
    private int at;
    private int line = 1;
    private int dotsInWord;

    public string Prepare()
    {
        while (at < text.Length)
        {
            var rest = text.AsSpan(at);
            if (rest[0] == '#' || rest.StartsWith("//"))
                at += rest.IndexOf('\n') is >= 0 and int end ? end : rest.Length;
            else if (rest.StartsWith("\"\"\""))
                Copy(Closing(rest, "\"\"\"", 3));
            else if (rest[0] == '"')
                Copy(QuotedLength(rest));
            else if (rest.StartsWith("${"))
                Substitute(Closing(rest, "}", 2));
            else
                CopySymbol(rest[0]);
        }
        if (open.TryPeek(out var unclosed))
            throw Fault($"this bracket has no closing '{unclosed.Closer}'", unclosed.Line);
        return prepared.ToString();
    }

    /// <summary>A value as a HOCON string, so that whatever it holds stays text.</summary>
    public static string Quote(string value) =>
        $"\"{value.Replace("\\", "\\\\").Replace("\"", "\\\"").Replace("\n", "\\n").Replace("\r", "\\r")}\"";

    private UserException Fault(string cause, int where) => new($"{origin}:{where}: {cause}");

    private int Closing(ReadOnlySpan<char> rest, string closer, int from) => rest[from..].IndexOf(closer) is >= 0 and int index
        ? from + index + closer.Length
        : throw Fault($"'{rest[..from]}' has no closing '{closer}'", line);

    private int QuotedLength(ReadOnlySpan<char> rest)
    {
        for (int i = 1; i < rest.Length && rest[i] != '\n'; i += rest[i] == '\\' ? 2 : 1)
        {
            if (rest[i] == '"')
                return i + 1;
        }
        throw Fault("this line has a quotation mark that is not closed", line);
    }

    private void Copy(int length)
    {
        line += text.AsSpan(at, length).Count('\n');
        prepared.Append(text, at, length);
        at += length;
    }

    private void Substitute(int length)
    {
        string name = text.Substring(at + 2, length - 3).Trim();
        bool optional = name.StartsWith('?');
        if (Environment.GetEnvironmentVariable(name.TrimStart('?')) is { } value)
        {
            prepared.Append(Quote(value));
            at += length;
        }
        else if (optional)
        {
            // An optional value that is absent leaves the setting as it was.
            while (prepared.Length > 0 && prepared[^1] is not ('\n' or ',' or '{' or '['))
                prepared.Length--;
            at += length;
        }
        else
        {
            throw Fault($"the environment variable {name} is not set", line);
        }
    }

    private void CopySymbol(char symbol)
    {
        if (symbol is '{' or '[')
            open.Push((symbol == '{' ? '}' : ']', line));
        else if (symbol is '}' or ']' && (!open.TryPop(out var opener) || opener.Closer != symbol))
            throw Fault($"this '{symbol}' closes nothing", line);
        else if (char.IsControl(symbol) && !char.IsWhiteSpace(symbol))
            throw Fault("this is not a text file", line);
        dotsInWord = symbol == '.' ? dotsInWord + 1 : symbol is '\n' or ',' ? 0 : dotsInWord;
        if (open.Count + dotsInWord > DeepestNesting)
            throw Fault($"settings may be nested at most {DeepestNesting} deep", line);
        Copy(1);
        // The parser refuses a comma after a closing brace, and between settings a new line means the same.
        if (symbol == ',' && !(open.TryPeek(out var innermost) && innermost.Closer == ']'))
            prepared[^1] = '\n';
    }
}
