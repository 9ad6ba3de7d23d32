using System.Globalization;
using System.Text;

namespace ActorSat.Solver.Checking;

/// <summary>Tells from its first bytes what a file holds in place of a DRAT proof.</summary>
internal static class ProofFormats
{
    public const string TextLrat = "an LRAT or LPR proof";
    public const string BinaryLrat = "a binary LRAT or LPR proof";

    private const int LinesCompared = 50;

    /// <summary>A name with its article, or null if the file may be DRAT.</summary>
    /// <param name="start">The first bytes.</param>
    /// <param name="isWhole">Whether they are the whole file.</param>
    /// <param name="clauses">How many the formula has. LRAT numbers its lemmas after them.</param>
    public static string? NameOf(ReadOnlySpan<byte> start, bool isWhole, long clauses)
    {
        if (start is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..])
            return "UTF-16 text, which must be saved as ASCII";
        return start.Contains((byte)0)
            ? OfBinary(start[..start.LastIndexOf((byte)0)], clauses)
            : OfText(isWhole ? start : start[..(start.LastIndexOf((byte)'\n') + 1)], clauses);
    }

    private static string? OfText(ReadOnlySpan<byte> text, long clauses)
    {
        List<string[]> lines = [];
        foreach (var range in text.Split((byte)'\n'))
        {
            string[] words = Encoding.ASCII.GetString(text[range]).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
            if (words is [[not ('c' or '*' or '%'), ..] and not "s", ..])
                lines.Add(words);
            if (lines.Count == LinesCompared)
                break;
        }
        return lines.FirstOrDefault() switch
        {
            null => null,
            ["pseudo-Boolean", "proof", ..] => "a VeriPB proof",
            ["p", "cnf", ..] => "a DIMACS formula",
            ["p", "idrup", ..] => "an IDRUP proof",
            ["p", "lidrup", ..] => "an LIDRUP proof",
            ["i", .., "0"] => "an IDRUP or LIDRUP proof",
            ["o" or "a" or "f", var id, .., "0"] when IdOf(id) > 0 => "a FRAT proof",
            _ when lines.TrueForAll(line => line is [_, "d", .., "0"] || (HasHints(line) && IdOf(line[0]) > clauses)) =>
                TextLrat,
            [_, .., "0", "0"] when lines.TrueForAll(line => HasHints(line) || line is [_, "*", .., "0"]) => "a TraceCheck proof",
            _ => null,
        };
    }

    private static bool HasHints(string[] line) => IdOf(line[0]) > 0 && line[^1] == "0" && line.Count(word => word == "0") == 2;

    private static long IdOf(string word) => long.TryParse(word, CultureInfo.InvariantCulture, out long id) ? id : 0;

    // Each list of numbers ends in a zero byte. DRAT and FRAT put a letter before every list, and LRAT none before its hints.
    private static string? OfBinary(ReadOnlySpan<byte> lists, long clauses)
    {
        bool drat = true, frat = true, lrat = true, atHints = false;
        foreach (var range in lists.Split((byte)0))
        {
            var list = lists[range];
            char letter = list.IsEmpty ? default : (char)list[0];
            drat &= letter is 'a' or 'd';
            frat &= letter is 'a' or 'd' or 'o' or 'f' or 'l' or 'r' or 't' or 'c';
            bool isLemma = !atHints && letter == 'a';
            if (isLemma)
                lrat &= FirstNumber(list[1..]) > clauses;
            lrat &= atHints || letter is 'a' or 'd';
            atHints = isLemma;
        }
        return drat ? null : frat ? "a binary FRAT proof" : lrat ? BinaryLrat : null;
    }

    private static long FirstNumber(ReadOnlySpan<byte> list)
    {
        long number = 0;
        for (int at = 0; at < Math.Min(list.Length, 9) && (at == 0 || list[at - 1] >= 0x80); at++)
            number |= (long)(list[at] & 0x7F) << (7 * at);
        return number;
    }
}
