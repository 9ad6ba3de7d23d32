namespace ActorSat.Solver.Specialists;

/// <summary>
/// Makes arrays of numbers. The framework's ways to do so are not precompiled, and compiling them would use up the
/// specialists' first turns.
/// </summary>
internal static class Tables
{
    public static int[] Identity(int count) => Of(count, index => index);

    public static T[] Of<T>(int count, Func<int, T> valueAt)
    {
        var table = new T[count];
        for (int index = 0; index < count; index++)
            table[index] = valueAt(index);
        return table;
    }
}
