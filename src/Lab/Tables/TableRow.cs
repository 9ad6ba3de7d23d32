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

    /// <summary>Cells that the cause quotes must neither break the line nor steer the terminal.</summary>
    public UserException Error(string cause) =>
        new($"{Source}:{Line}: {string.Concat(cause.Select(character => char.IsControl(character) ? '?' : character))}");
}
