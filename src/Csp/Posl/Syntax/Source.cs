using System.Globalization;
using ActorSat.Solver;

namespace ActorSat.Csp.Posl.Syntax;

/// <summary>A program's text, and the errors that point into it.</summary>
internal sealed class Source(string name, string text)
{
    private const int ShownBefore = 80, ShownAfter = 60, MostListed = 40;

    public string Text { get; } = text.TrimStart('\uFEFF');

    /// <summary>Keeps users' text from steering a terminal. Each character stays one character.</summary>
    public static string Printable(string text) => string.Concat(text.Take(300).Select(symbol =>
        char.IsWhiteSpace(symbol) ? ' '
        : char.IsControl(symbol) || char.IsSurrogate(symbol) || char.GetUnicodeCategory(symbol) == UnicodeCategory.Format ? '?'
        : symbol));

    /// <summary>Four lines: the place and cause, the source line, a mark under the token, and the hint.</summary>
    public UserException Error(Token at, string cause, string hint)
    {
        var before = Text.AsSpan(0, at.Offset);
        int line = 1 + before.Count('\n') + before.Count('\r') - before.Count("\r\n");
        int start = before.LastIndexOfAny('\r', '\n') + 1;
        int end = Text.IndexOfAny(['\r', '\n'], at.Offset) is >= 0 and int next ? next : Text.Length;

        int from = Math.Max(start, at.Offset - ShownBefore), to = Math.Min(end, at.Offset + ShownAfter);
        string lead = from > start ? "..." : "";
        string shown = lead + Printable(Text[from..to]) + (to < end ? "..." : "");
        string mark =
            new string(' ', lead.Length + at.Offset - from) + new string('^', Math.Clamp(at.Text.Length, 1, ShownAfter));
        return new UserException(
            $"{Printable(name)}:{line}:{at.Offset - start + 1}: {cause}\n  {shown}\n  {mark}\n  hint: {hint}");
    }

    /// <summary>Suggests the nearest known name, or else lists them.</summary>
    public UserException Unknown(Token at, string cause, IReadOnlyCollection<string> known, string ifNone = "declare it")
    {
        string listed = string.Join(", ", known.Take(MostListed)) + (known.Count > MostListed ? ", ..." : "");
        return Error(at, cause, Nearest(at, known) ?? (known.Count == 0 ? ifNone : $"choose from {listed}"));
    }

    /// <summary>"did you mean X?", if a known word is near enough to the token and does not replace most of it.</summary>
    public static string? Nearest(Token typed, IEnumerable<string> known) =>
        typed.Kind == TokenKind.Word && typed.Text.Length > 2 && Spelling.Suggest(typed.Text, known) is [_, _, .. var question]
            ? question
            : null;
}
