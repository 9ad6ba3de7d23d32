namespace ActorSat.Fuzzer;

/// <summary>Makes a failing formula smaller: drops runs of clauses, then single literals, while it still fails.</summary>
internal static class Shrinker
{
    public static List<int[]> Shrink(List<int[]> clauses, Func<List<int[]>, bool> fails)
    {
        for (int size = int.MaxValue; Size(clauses) < size;)
        {
            size = Size(clauses);
            clauses = DropLiterals(DropClauses(clauses, fails), fails);
        }
        return clauses;
    }

    private static int Size(List<int[]> clauses) => clauses.Sum(clause => clause.Length + 1);

    private static List<int[]> DropClauses(List<int[]> clauses, Func<List<int[]>, bool> fails)
    {
        for (int run = Math.Max(clauses.Count / 2, 1); run > 0; run /= 2)
        {
            for (int start = 0; start < clauses.Count;)
            {
                List<int[]> smaller = [.. clauses.Take(start), .. clauses.Skip(start + run)];
                if (fails(smaller))
                    clauses = smaller;
                else
                    start += run;
            }
        }
        return clauses;
    }

    private static List<int[]> DropLiterals(List<int[]> clauses, Func<List<int[]>, bool> fails)
    {
        for (int index = 0; index < clauses.Count; index++)
        {
            for (int position = clauses[index].Length - 1; position >= 0; position--)
            {
                List<int[]> smaller = [.. clauses];
                smaller[index] = [.. clauses[index][..position], .. clauses[index][(position + 1)..]];
                if (fails(smaller))
                    clauses = smaller;
            }
        }
        return clauses;
    }
}
