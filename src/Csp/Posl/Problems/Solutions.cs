namespace ActorSat.Csp.Posl.Problems;

/// <summary>The problems' definitions, written plainly. They take any numbers, and share nothing with the cost models.</summary>
internal static class Solutions
{
    public static bool AreQueens(int[] rows, int size) =>
        IsPermutation(rows, size)
        && AllDiffer(rows.Select((row, column) => row + column))
        && AllDiffer(rows.Select((row, column) => row - column));

    public static bool IsCostasArray(int[] rows, int size) =>
        IsPermutation(rows, size) && AllDiffer(Pairs(size).Select(pair => (pair.J - pair.I, rows[pair.J] - rows[pair.I])));

    public static bool IsGolombRuler(int[] marks, int order, int length) =>
        marks.Length == order && marks[0] == 0 && marks[^1] == length
        && Pairs(order).All(pair => marks[pair.I] < marks[pair.J])
        && AllDiffer(Pairs(order).Select(pair => marks[pair.J] - marks[pair.I]));

    public static bool IsGolfSchedule(int[] players, int groups, int groupSize, int weeks) =>
        players.Length == groups * groupSize * weeks
        && players.Chunk(groups * groupSize).All(week => IsPermutation(week, week.Length))
        && AllDiffer(players.Chunk(groupSize).SelectMany(group => Pairs(groupSize)
            .Select(pair => (Math.Min(group[pair.I], group[pair.J]), Math.Max(group[pair.I], group[pair.J])))));

    private static bool IsPermutation(int[] values, int size) =>
        values.Length == size && values.All(value => value >= 1 && value <= size) && AllDiffer(values);

    private static bool AllDiffer<T>(IEnumerable<T> items) => items.All(new HashSet<T>().Add);

    private static IEnumerable<(int I, int J)> Pairs(int count)
    {
        for (int j = 1; j < count; j++)
        {
            for (int i = 0; i < j; i++)
                yield return (i, j);
        }
    }
}
