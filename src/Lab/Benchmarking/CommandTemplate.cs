using System.Text;
using System.Text.RegularExpressions;
using ActorSat.Solver;

namespace ActorSat.Lab.Benchmarking;

/// <summary>A command with {}, {seed} and {proof}. It is split before they are filled, so a file name stays text.</summary>
internal sealed partial class CommandTemplate
{
    private const UnixFileMode AnyExecute = UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;

    private readonly List<string> words;

    /// <param name="origin">The option that gave the command, for error messages.</param>
    public CommandTemplate(string text, string origin)
    {
        Text = text.Trim();
        words = Split(Text, origin);
        if (!words.Skip(1).Any(word => word.Contains("{}")))
            throw new UserException($"{origin}: the command needs a program, then {{}} where the formula's file goes");
        if (!ProgramExists(words[0]))
            throw new UserException($"{origin}: cannot find an executable program '{words[0]}'");
    }

    public string Text { get; }

    public bool HasProof => words.Any(word => word.Contains("{proof}"));

    /// <summary>A word of a command that means exactly this text.</summary>
    public static string Literal(string text) => Placeholder().IsMatch(text)
        ? throw new UserException($"{text}: a command would take the braces in this name for a placeholder")
        : $"'{text.Replace("'", "'\"'\"'")}'";

    public string[] Fill(string formula, int seed, string proof) =>
    [
        .. words.Select(word => Placeholder().Replace(word, match => match.Value switch
        {
            "{seed}" => $"{seed}",
            "{proof}" => proof,
            _ => formula,
        })),
    ];

    [GeneratedRegex(@"\{(seed|proof)?\}")]
    private static partial Regex Placeholder();

    private static List<string> Split(string text, string origin)
    {
        List<string> words = [];
        StringBuilder? word = null;
        char quote = default;
        for (int at = 0; at < text.Length; at++)
        {
            char next = text[at];
            if (quote == default && char.IsWhiteSpace(next))
            {
                if (word is not null)
                    words.Add(word.ToString());
                word = null;
                continue;
            }
            word ??= new();
            if (quote == default && next is '|' or '&' or ';' or '<' or '>')
                throw new UserException($"{origin}: '{next}' needs a shell, and none is used; quote it or use a script");
            if (next == '\\' && at + 1 < text.Length && IsEscaped(text[at + 1], quote))
                word.Append(text[++at]);
            else if (quote == default && next is '"' or '\'')
                quote = next;
            else if (next == quote)
                quote = default;
            else
                word.Append(next);
        }
        if (quote != default)
            throw new UserException($"{origin}: the quote {quote} is not closed");
        return word is null ? words : [.. words, word.ToString()];
    }

    // On Windows a backslash separates folders.
    private static bool IsEscaped(char character, char quote) =>
        !OperatingSystem.IsWindows() && (quote == default || (quote == '"' && character is '"' or '\\' or '$' or '`'));

    private static bool ProgramExists(string program)
    {
        string[] path = (Environment.GetEnvironmentVariable("PATH") ?? "/usr/bin:/bin").Split(Path.PathSeparator);
        string[] folders = Path.GetFileName(program) != program ? [""] : OperatingSystem.IsWindows() ? ["", .. path] : path;
        return folders.Select(folder => Path.Combine(folder, program)).Any(IsExecutable);
    }

    private static bool IsExecutable(string file) => OperatingSystem.IsWindows()
        ? File.Exists(file) || File.Exists(file + ".exe")
        : File.Exists(file) && (File.GetUnixFileMode(file) & AnyExecute) != 0;
}
