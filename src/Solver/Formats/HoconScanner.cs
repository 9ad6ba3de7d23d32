using System.Buffers;

namespace ActorSat.Solver.Formats;

/// <summary>A piece of HOCON as it is written: a symbol, white space, a word, a quoted text or a substitution.</summary>
internal sealed record HoconToken(string Text, int Line)
{
    /// <summary>White space within a line.</summary>
    public bool IsBlank => Text[0] != '\n' && char.IsWhiteSpace(Text[0]);

    public bool IsQuoted => Text[0] == '"';

    public bool IsSubstitution => Text is ['$', '{', ..];
}

/// <summary>Cuts HOCON into tokens that know their lines, and leaves out the comments.</summary>
internal sealed class HoconScanner(string text, string origin)
{
    private static readonly SearchValues<char> Symbols = SearchValues.Create("{}[]=:,.\n");

    private int line = 1;

    public List<HoconToken> Scan()
    {
        List<HoconToken> tokens = [];
        for (var rest = text.AsSpan(); !rest.IsEmpty;)
        {
            var token = rest[..LengthOfFirst(rest)];
            if (!IsComment(token))
                tokens.Add(new HoconToken(token.ToString(), line));
            line += token.Count('\n');
            rest = rest[token.Length..];
        }
        return tokens;
    }

    private static bool IsComment(ReadOnlySpan<char> rest) => rest is ['#', ..] or ['/', '/', ..];

    private static bool EndsWord(ReadOnlySpan<char> rest) =>
        Symbols.Contains(rest[0]) || char.IsWhiteSpace(rest[0]) || IsComment(rest) || rest is ['"', ..] or ['$', '{', ..];

    private int LengthOfFirst(ReadOnlySpan<char> rest) => rest switch
    {
        _ when IsComment(rest) => rest.IndexOf('\n') is >= 0 and int end ? end : rest.Length,
        ['"', '"', '"', ..] => Closing(rest, "\"\"\"", 3),
        ['"', ..] => QuotedLength(rest),
        ['$', '{', ..] => Closing(rest, "}", 2),
        _ => EndsWord(rest) ? 1 : WordLength(rest),
    };

    private int Closing(ReadOnlySpan<char> rest, string closer, int from) => rest[from..].IndexOf(closer) is >= 0 and int index
        ? from + index + closer.Length
        : throw Fault($"'{rest[..from]}' has no closing '{closer}'");

    private int QuotedLength(ReadOnlySpan<char> rest)
    {
        for (int i = 1; i < rest.Length && rest[i] != '\n'; i += rest[i] == '\\' ? 2 : 1)
        {
            if (rest[i] == '"')
                return i + 1;
        }
        throw Fault("this line has a quotation mark that is not closed");
    }

    private int WordLength(ReadOnlySpan<char> rest)
    {
        int length = 0;
        for (; length < rest.Length && !EndsWord(rest[length..]); length++)
        {
            if (char.IsControl(rest[length]))
                throw Fault("this is not a text file");
        }
        return length;
    }

    private UserException Fault(string cause) => new($"{origin}:{line}: {cause}");
}
