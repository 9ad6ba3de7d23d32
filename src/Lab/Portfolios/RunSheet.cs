using ActorSat.Lab.Tables;
using ActorSat.Solver;

namespace ActorSat.Lab.Portfolios;

/// <summary>The header of a table of run times, wherever it is, and the rows below it.</summary>
/// <param name="Header">Names the columns.</param>
/// <param name="Rows">Parsed anew for each pass, so that a large table is never held as cells.</param>
/// <param name="UsualMark">The decimal mark that goes with the separator.</param>
internal sealed record RunSheet(TableRow Header, IEnumerable<TableRow> Rows, char UsualMark)
{
    /// <summary>How sure it is that a row is the header, the surest last.</summary>
    private enum Likeness
    {
        None,
        AboveTimes,
        NamedAboveTimes,
        Long,
    }

    public static RunSheet Find(Func<TextReader> text, string source)
    {
        if (Arff.Matches(text, source))
            return new RunSheet(Arff.Rows(text, source).First(), Arff.Rows(text, source).Skip(1), '.');
        var candidates =
            from separator in Table.Separators
            let top = Table.Parse(text, source, separator, strict: false).Take(Table.RowsSearchedForHeader).ToList()
            from pair in top.Zip(top.Skip(1).Append(null))
            let likeness = Judge(pair.First, pair.Second)
            where likeness != Likeness.None
            orderby likeness descending, pair.First.Line, pair.First.Cells.Count descending
            select new RunSheet(
                pair.First,
                Table.Parse(text, source, separator, strict: true)
                    .Where(row => row.Line > pair.First.Line && HoldsData(row, pair.First)),
                separator == ';' ? ',' : '.');
        return candidates.FirstOrDefault() ?? throw new UserException(
            $"{source}: found no table of run times; it needs the columns instance, algorithm and time, "
            + "or an instance column and one for each algorithm, with commas, semicolons or tabs between");
    }

    private static Likeness Judge(TableRow row, TableRow? next)
    {
        bool instance = row.Cells.Any(cell => RunWords.Names(cell, RunWords.Instance));
        bool algorithm = row.Cells.Any(cell => RunWords.Names(cell, RunWords.Algorithm));
        if (instance && algorithm)
            return Likeness.Long;
        if (next is not { Cells.Count: > 1 } || row.Cells.Skip(1).All(cell => cell == ""))
            return Likeness.None;
        bool aboveTimes = next.Cells.Skip(1).Any(RunWords.LooksLikeTime);
        if ((instance || algorithm) && !row.Cells.Any(NumberReader.LooksLikeNumber))
            return aboveTimes || next.Cells.Skip(1).All(cell => cell == "") ? Likeness.NamedAboveTimes : Likeness.None;
        return aboveTimes ? Likeness.AboveTimes : Likeness.None;
    }

    // Files that were joined repeat their header, and a table pasted from Markdown keeps its code fence.
    private static bool HoldsData(TableRow row, TableRow header) =>
        !(row[0].StartsWith('#') && !row.Cells.Skip(1).Any(RunWords.LooksLikeTime))
        && !row[0].StartsWith("```", StringComparison.Ordinal)
        && !(row.Line == header.Line + 1 && row.Cells.All(RunWords.IsUnit))
        && !(row[0] == header[0] && row.Cells.SequenceEqual(header.Cells));
}
