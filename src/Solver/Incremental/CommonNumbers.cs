using System.Runtime.InteropServices;
using ActorSat.Solver.Sharing;

namespace ActorSat.Solver.Incremental;

/// <summary>
/// The numbers under which incremental engines speak to each other: the nth variable that an engine was asked for is n. Its own
/// names differ, since the variables that it invents come in between.
/// </summary>
internal sealed class CommonNumbers
{
    private readonly List<int> names = [0];

    // For each name; 0 for an invented variable.
    private readonly List<int> numbers = [0];

    public int Count => names.Count - 1;

    public void Add(int name)
    {
        while (numbers.Count < name)
            numbers.Add(0);
        numbers.Add(names.Count);
        names.Add(name);
    }

    /// <summary>A 0 stays 0.</summary>
    public int[] ToOwn(ReadOnlySpan<int> common) => ClauseLog.Renumbered(common, CollectionsMarshal.AsSpan(names));

    public int[] ToCommon(ReadOnlySpan<int> own) => ClauseLog.Renumbered(own, CollectionsMarshal.AsSpan(numbers));

    public SharedClause? ToOwn(SharedClause common) => Renamed(common, names);

    public SharedClause? ToCommon(SharedClause own) => Renamed(own, numbers);

    public bool[] ToOwn(bool[] common) => [.. numbers.Select(number => common[number])];

    public bool[] ToCommon(bool[] own) => [.. names.Select(name => own[name])];

    private static SharedClause? Renamed(SharedClause clause, List<int> table)
    {
        if (clause.Literals.ContainsAnyExceptInRange(1 - table.Count, table.Count - 1))
            return null;
        int[] literals = ClauseLog.Renumbered(clause.Literals, CollectionsMarshal.AsSpan(table));
        return literals.Contains(0) ? null : new SharedClause(literals, clause.Glue);
    }
}
