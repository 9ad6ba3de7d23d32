using ActorSat.Solver.Formulas;

namespace ActorSat.Solver.Formats;

/// <summary>The variables that a formula's 'c ind' and 'c p show' comments name, as model counters read them.</summary>
internal sealed class Projection
{
    private readonly List<(long Line, long Variable)> named = [];
    private (long Line, string Token)? firstWord;

    /// <summary>The line of the first such comment, or 0.</summary>
    public long FirstLine { get; private set; }

    /// <summary>Reads on from the first token of a comment, but not beyond its line.</summary>
    public void ReadComment(Tokenizer tokens)
    {
        bool shows = tokens.Is("c"u8) && tokens.NextOnLine()
            && (tokens.Is("ind"u8) || (tokens.Is("p"u8) && tokens.NextOnLine() && tokens.Is("show"u8)));
        // Prose may start with the same words.
        if (!shows || !tokens.NextOnLine() || !tokens.TryGetNumber(out _))
            return;
        if (FirstLine == 0)
            FirstLine = tokens.Line;
        do
        {
            if (!tokens.TryGetNumber(out long variable))
                firstWord ??= (tokens.Line, tokens.Quoted());
            else if (variable == 0)
                return;
            else
                named.Add((tokens.Line, variable));
        }
        while (tokens.NextOnLine());
    }

    /// <summary>In rising order. Faults show only here, since to any other reader these lines are comments.</summary>
    /// <param name="formula">What was read.</param>
    /// <param name="name">What messages call the input.</param>
    public int[] VariablesOf(Formula formula, string name)
    {
        if (firstWord is var (wordLine, word))
            throw ReadOptions.Error(name, wordLine, $"the projection names {word}, which is no variable");
        foreach (var (line, variable) in named)
        {
            if (variable < 0 || variable > formula.HighestName)
                throw ReadOptions.Error(name, line, $"the projection names {variable}; variables are 1 to {formula.HighestName}");
        }
        return [.. named.Select(each => (int)each.Variable).Distinct().Order()];
    }
}
