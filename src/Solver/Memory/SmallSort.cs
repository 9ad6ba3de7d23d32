namespace ActorSat.Solver.Memory;

/// <summary>Sorting for the spans that are nearly always short, where the library's set-up would dominate.</summary>
internal static class SmallSort
{
    private const int InsertionLimit = 48;

    public static void Descending(Span<int> items)
    {
        if (items.Length > InsertionLimit)
        {
            items.Sort();
            items.Reverse();
            return;
        }
        for (int next = 1; next < items.Length; next++)
        {
            int item = items[next], hole = next;
            for (; hole > 0 && items[hole - 1] < item; hole--)
                items[hole] = items[hole - 1];
            items[hole] = item;
        }
    }
}
