using System.Globalization;

namespace ActorSat.Csp.Posl.Syntax;

internal enum TokenKind
{
    Word,
    Number,
    Symbol,
    End,
}

internal readonly record struct Token(TokenKind Kind, string Text, int Offset)
{
    public override string ToString() => Kind == TokenKind.End ? "the end of the program" : $"'{Text}'";
}

/// <summary>Cuts a program into tokens. Comments run from // or # to the end of the line.</summary>
internal sealed class Lexer(Source source)
{
    public const int LongestToken = 64;

    // The longer ones come first.
    private static readonly string[] Symbols = "-> <= >= == != < > = + - * / % ( ) [ ] { } , : .".Split(' ');

    private static readonly HashSet<string> Keywords =
    [
        .. "abstract solver implements parameters computation communication begin end connect run".Split(' '),
        .. "if else while forever send module as or both min max race union intersect minus chance and not".Split(' '),
    ];

    private readonly string text = source.Text;
    private int offset;
    private int endOfLast;

    public static bool IsName(string word) =>
        word.Length is > 0 and <= LongestToken && !char.IsAsciiDigit(word[0]) && word.All(IsWordPart) && !Keywords.Contains(word);

    /// <summary>A number as a program would write it.</summary>
    public static string Spell(double number) =>
        double.IsPositiveInfinity(number) ? "infinity" : number.ToString(CultureInfo.InvariantCulture);

    public Token Next()
    {
        SkipBlanks();
        if (offset == text.Length)
            return new Token(TokenKind.End, "", endOfLast);
        int start = offset;
        var kind = char.IsAsciiDigit(text[start]) ? ReadNumber() : IsWordPart(text[start]) ? ReadWord() : ReadSymbol();
        var token = new Token(kind, text[start..offset], start);
        endOfLast = offset;
        return token.Text.Length <= LongestToken
            ? token
            : throw source.Error(token, $"a name or number may have at most {LongestToken} characters", "shorten it");
    }

    private static bool IsWordPart(char symbol) => char.IsAsciiLetterOrDigit(symbol) || symbol == '_';

    private bool At(string expected) => text.AsSpan(offset).StartsWith(expected);

    private void SkipWhile(Func<char, bool> fits)
    {
        while (offset < text.Length && fits(text[offset]))
            offset++;
    }

    private void SkipBlanks()
    {
        for (SkipWhile(char.IsWhiteSpace); At("//") || At("#"); SkipWhile(char.IsWhiteSpace))
            SkipWhile(symbol => symbol is not ('\r' or '\n'));
    }

    private TokenKind ReadWord()
    {
        SkipWhile(IsWordPart);
        return TokenKind.Word;
    }

    /// <summary>Takes all that could belong to it, so that the parser can refuse 1.2.3 or 5x as a whole.</summary>
    private TokenKind ReadNumber()
    {
        SkipWhile(symbol => IsWordPart(symbol) || symbol == '.');
        if (text[offset - 1] is 'e' or 'E' && (At("-") || At("+")))
        {
            offset++;
            SkipWhile(char.IsAsciiDigit);
        }
        return TokenKind.Number;
    }

    private TokenKind ReadSymbol()
    {
        if (Array.Find(Symbols, At) is { } symbol)
        {
            offset += symbol.Length;
            return TokenKind.Symbol;
        }
        char stray = text[offset];
        string hint = stray switch
        {
            ';' => "leave it out; modules are joined with ->",
            '&' or '|' or '!' => "conditions are joined with the words and, or, not",
            _ => "outside comments a program has only ASCII letters, digits, _ and " + string.Join(' ', Symbols),
        };
        string name = stray is > ' ' and <= '~' ? $"'{stray}'" : $"U+{(int)stray:X4}";
        throw source.Error(new Token(TokenKind.Symbol, "?", offset), $"the character {name} has no meaning here", hint);
    }
}
