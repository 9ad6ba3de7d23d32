using System.Globalization;
using System.Text.RegularExpressions;

namespace ActorSat.Lab.Tables;

/// <summary>
/// Reads a table's numbers, which are not negative, with a decimal point or a decimal comma throughout. 1.234 and 1,234
/// could be either, so the mark is taken from the first number that leaves no doubt.
/// </summary>
/// <param name="cells">All cells that hold numbers; read only as far as needed.</param>
/// <param name="usualMark">The mark that goes with the table's separator.</param>
/// <param name="mark">The decimal mark, if the user gave it.</param>
internal sealed partial class NumberReader(IEnumerable<string> cells, char usualMark, char? mark)
{
    private const NumberStyles Plain = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;

    private static readonly NumberFormatInfo Comma = new() { NumberDecimalSeparator = ",", NumberGroupSeparator = "." };

    /// <summary>Whether the text is a number by either convention.</summary>
    public static bool LooksLikeNumber(string text) => Parse(text, '.') is not null || Parse(text, ',') is not null;

    /// <summary>Null if the text is no number by either convention.</summary>
    public double? Read(string text, TableRow row)
    {
        if (mark is null && text.AsSpan().ContainsAny('.', ',') && LooksLikeNumber(text))
        {
            mark = cells.Select(MarkOf).FirstOrDefault(found => found is not null) ?? (text.Contains(usualMark)
                ? usualMark
                : throw row.Error($"'{text}' could have a decimal mark or a thousands mark; give --decimal point or comma"));
        }
        return Parse(text, mark ?? '.') ?? (LooksLikeNumber(text)
            ? throw row.Error($"'{text}' does not fit the decimal {(mark == ',' ? "comma" : "point")} of the other numbers")
            : null);
    }

    private static char? MarkOf(string text) => (Parse(text, '.'), Parse(text, ',')) switch
    {
        (not null, null) => '.',
        (null, not null) => ',',
        _ => null,
    };

    private static double? Parse(string text, char mark)
    {
        if (ParseShort(text, mark) is double quick)
            return quick;
        var format = mark == ',' ? Comma : NumberFormatInfo.InvariantInfo;
        if (double.TryParse(text, Plain, format, out double number))
            return double.IsFinite(number) ? number : null;
        if (Grouped().Match(text) is not { Success: true } match || match.Groups["gap"].Value[0] == mark)
            return null;
        string digits = text.Replace(match.Groups["gap"].Value, "", StringComparison.Ordinal);
        return double.TryParse(digits, Plain, format, out number) && double.IsFinite(number) ? number : null;
    }

    /// <summary>Up to 15 digits and a power of ten are exact as doubles, so their quotient is what parsing would give.</summary>
    private static double? ParseShort(string text, char mark)
    {
        if (text.Length > 15 || text is not [>= '0' and <= '9', ..])
            return null;
        long digits = 0, scale = 0;
        foreach (char next in text)
        {
            if (char.IsAsciiDigit(next))
                (digits, scale) = (10 * digits + (next - '0'), 10 * scale);
            else if (next == mark && scale == 0)
                scale = 1;
            else
                return null;
        }
        return (double)digits / Math.Max(scale, 1);
    }

    [GeneratedRegex(
        @"\A[1-9][0-9]{0,2}(?<gap>[.,' \u00A0\u202F\u2019])[0-9]{3}(\k<gap>[0-9]{3})*((?!\k<gap>)[.,][0-9]+)?\z")]
    private static partial Regex Grouped();
}
