using ActorSat.Solver;

namespace ActorSat.Csp.Posl.Syntax;

/// <summary>The parsers' common place in the program, and their guard against deep nesting.</summary>
internal sealed class Tokens
{
    public const int DeepestNesting = 100;

    private readonly Lexer lexer;
    private int nesting;

    public Tokens(Source source)
    {
        (Source, lexer) = (source, new Lexer(source));
        Current = lexer.Next();
    }

    public Source Source { get; }

    public Token Current { get; private set; }

    public int Taken { get; private set; }

    public bool At(params ReadOnlySpan<string> texts) => texts.Contains(Current.Text);

    public Token Take()
    {
        var taken = Current;
        Current = lexer.Next();
        Taken++;
        return taken;
    }

    public bool Skip(string text)
    {
        bool found = At(text);
        if (found)
            Take();
        return found;
    }

    public Token Expect(string text, string hint) => At(text) ? Take() : throw Expected($"'{text}'", hint, text);

    public Token ExpectName(string what, string hint) =>
        Lexer.IsName(Current.Text) ? Take()
        : throw Expected(what, Current.Kind == TokenKind.Word ? $"{Current} is a reserved word; {hint}" : hint);

    /// <param name="what">What should have come.</param>
    /// <param name="hint">The advice, unless the token looks like a slip for one of the words.</param>
    /// <param name="words">Words that would do here.</param>
    public UserException Expected(string what, string hint, params string[] words) =>
        Source.Error(Current, $"expected {what}, but found {Current}",
            Source.Nearest(Current, words.Where(word => word.Length > 2)) ?? hint);

    /// <summary>Items with commas between them.</summary>
    public List<T> List<T>(int most, Func<T> item)
    {
        List<T> items = [item()];
        while (Skip(","))
        {
            if (items.Count == most)
                throw Source.Error(Current, $"this list may have at most {most} items", "shorten it");
            items.Add(item());
        }
        return items;
    }

    /// <summary>Every recursion of a parser goes through here.</summary>
    public T Nested<T>(Func<T> parse)
        where T : Tree
    {
        if (++nesting > DeepestNesting)
            throw TooDeep(Current);
        var tree = parse();
        nesting--;
        return Shallow(tree);
    }

    /// <summary>A long chain of operators makes a deep tree without any recursion.</summary>
    public T Shallow<T>(T tree)
        where T : Tree => tree.Depth <= DeepestNesting ? tree : throw TooDeep(tree.At);

    private UserException TooDeep(Token at) =>
        Source.Error(at, $"this is nested more than {DeepestNesting} deep", "use fewer brackets and operators inside each other");
}
