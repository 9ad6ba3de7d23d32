using System.Globalization;
using System.Numerics;
using ActorSat.Solver;

namespace ActorSat.Lab.Tables;

/// <summary>One row of a table, with its place for error messages.</summary>
internal sealed class TableRow(string source, int line, string[] cells)
{
    public string Source => source;

    public int Line => line;

    public IReadOnlyList<string> Cells => cells;

    public int Width => cells.Length;

    /// <summary>The cell in a column, or nothing where the row is too short or the column is -1.</summary>
    public string this[int column] => (uint)column < (uint)cells.Length ? cells[column] : "";

    /// <summary>In a header row, the column with this name in any case, or -1.</summary>
    public int ColumnOf(string name)
    {
        int[] matches = [.. Enumerable.Range(0, Width)
            .Where(column => cells[column].Trim().Equals(name, StringComparison.OrdinalIgnoreCase))];
        return matches.Length > 1 ? throw Error($"two columns are named '{name}'") : matches.FirstOrDefault(-1);
    }

    /// <summary>A cell that must hold a number as ActorSat writes it: with a decimal point, and no sign or exponent.</summary>
    public T Number<T>(int column)
        where T : INumber<T> =>
        T.TryParse(this[column], NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var value)
            ? value
            : throw Error($"'{this[column]}' in column {column + 1} is not a plain number");

    public UserException Error(string cause) => new($"{Source}:{Line}: {UserText.Printable(cause)}");
}
