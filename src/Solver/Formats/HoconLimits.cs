namespace ActorSat.Solver.Formats;

/// <summary>What one HOCON file may hold, together with the files that it includes and the variables that it names.</summary>
internal sealed class HoconLimits
{
    public const int DeepestNesting = 64;
    public const int MostCharacters = 1 << 20;
    public const int MostKeys = 10_000;

    /// <summary>With the keys of the groups around it.</summary>
    public const int LongestKey = 4096;

    private int characters;
    private int keys;

    public void CountCharacters(int more, string origin, int line)
    {
        if ((characters += more) > MostCharacters)
        {
            throw new UserException(
                $"{origin}:{line}: settings may have at most {MostCharacters} characters, with their includes and variables");
        }
    }

    public void CountKey(string origin, int line)
    {
        if (++keys > MostKeys)
            throw new UserException($"{origin}:{line}: settings may have at most {MostKeys} keys, with their includes");
    }
}
