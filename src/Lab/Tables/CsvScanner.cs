using System.Text;

namespace ActorSat.Lab.Tables;

/// <summary>
/// Cuts text into rows of cells, with quotes as in RFC 4180. Spaces around a cell do not count, and a quote inside an
/// unquoted cell is plain text, as TSV writers leave it. CsvHelper does the same, but is too slow for millions of rows.
/// </summary>
internal sealed class CsvScanner(TextReader text, char separator)
{
    private const int End = -1;

    private readonly char[] block = new char[1 << 14];
    private readonly StringBuilder cell = new();
    private string[] above = [];
    private int at;
    private int filled;

    /// <summary>Where the next row starts.</summary>
    public int Line { get; private set; } = 1;

    /// <summary>Whether a quoted cell so far was not closed, or had text after its closing quote.</summary>
    public bool BrokenQuote { get; private set; }

    /// <summary>Null at the end of the text.</summary>
    public string[]? ReadRow()
    {
        if (Peek() == End)
            return null;
        string[] cells = new string[above.Length];
        int count = 0;
        do
        {
            if (count == cells.Length)
                Array.Resize(ref cells, 2 * count + 1);
            cells[count] = ReadPlainCell(count) ?? ReadAnyCell();
            count++;
        }
        while (Skip(separator));
        Skip('\r');
        Skip('\n');
        Line++;
        return above = count == cells.Length ? cells : cells[..count];
    }

    /// <summary>The usual case, or null. A cell often repeats the one above it, and then needs no string of its own.</summary>
    private string? ReadPlainCell(int column)
    {
        var rest = block.AsSpan(at, filled - at);
        int length = rest.IndexOfAny(separator, '\n', '\r');
        if (length < 1 || rest[0] is '"' or ' ' || rest[length - 1] == ' ')
            return null;
        at += length;
        return column < above.Length && rest[..length].SequenceEqual(above[column]) ? above[column] : new string(rest[..length]);
    }

    private string ReadAnyCell()
    {
        cell.Clear();
        while (Skip(' '))
            continue;
        bool quoted = Skip('"');
        if (quoted)
            ReadToClosingQuote();
        int inQuotes = cell.Length;
        while (Peek() is not (End or '\n' or '\r') and int next && next != separator)
            cell.Append(block[at++]);
        while (cell.Length > inQuotes && cell[^1] == ' ')
            cell.Length--;
        BrokenQuote |= quoted && cell.Length > inQuotes;
        return cell.ToString();
    }

    private void ReadToClosingQuote()
    {
        while (Peek() != End)
        {
            char next = block[at++];
            if (next == '"' && !Skip('"'))
                return;
            cell.Append(next);
            Line += next == '\n' || (next == '\r' && Peek() != '\n') ? 1 : 0;
        }
        BrokenQuote = true;
    }

    private bool Skip(char expected)
    {
        bool found = Peek() == expected;
        at += found ? 1 : 0;
        return found;
    }

    private int Peek() => at < filled || Refill() ? block[at] : End;

    private bool Refill()
    {
        (at, filled) = (0, text.Read(block));
        return filled > 0;
    }
}
