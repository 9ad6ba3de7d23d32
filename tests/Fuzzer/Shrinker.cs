namespace ActorSat.Fuzzer;

/// <summary>Shrinks failing clauses or calls: drops runs of them, then single literals, while it still fails.</summary>
internal static class Shrinker
{
    public static List<int[]> Shrink(List<int[]> clauses, Func<List<int[]>, bool> fails) =>
        Shrink(clauses, clause => clause, (_, literals) => literals, fails);

    public static List<T> Shrink<T>(List<T> items, Func<T, int[]> literalsOf, Func<T, int[], T> with, Func<List<T>, bool> fails)
    {
        for (int size = int.MaxValue; Size() < size;)
        {
            size = Size();
            items = DropLiterals(DropRuns(items, fails), literalsOf, with, fails);
        }
        return items;

        int Size() => items.Sum(item => literalsOf(item).Length + 1);
    }

    private static List<T> DropRuns<T>(List<T> items, Func<List<T>, bool> fails)
    {
        for (int run = Math.Max(items.Count / 2, 1); run > 0; run /= 2)
        {
            for (int start = 0; start < items.Count;)
            {
                List<T> smaller = [.. items.Take(start), .. items.Skip(start + run)];
                if (fails(smaller))
                    items = smaller;
                else
                    start += run;
            }
        }
        return items;
    }

    private static List<T> DropLiterals<T>(
        List<T> items, Func<T, int[]> literalsOf, Func<T, int[], T> with, Func<List<T>, bool> fails)
    {
        for (int index = 0; index < items.Count; index++)
        {
            for (int position = literalsOf(items[index]).Length - 1; position >= 0; position--)
            {
                List<T> smaller = [.. items];
                int[] literals = literalsOf(items[index]);
                smaller[index] = with(items[index], [.. literals[..position], .. literals[(position + 1)..]]);
                if (fails(smaller))
                    items = smaller;
            }
        }
        return items;
    }
}
