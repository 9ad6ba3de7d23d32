using System.Runtime.InteropServices;
using ActorSat.Solver.Formulas;
using ActorSat.Solver.IO;

namespace ActorSat.Solver.Formats;

/// <summary>
/// Streams an iCNF script: clauses, and queries that list assumptions as "a ... 0". It reads no further than the query
/// that it returns, so a program can hold a dialogue over a pipe. With no counts to confirm a guess, it makes none.
/// </summary>
internal sealed class IcnfReader : IDisposable
{
    private readonly Stream content;
    private readonly Tokenizer tokens;
    private readonly string name;
    private readonly ReadOptions options;

    // The literals of the clause or query that no 0 has closed yet.
    private readonly List<int> open = [];
    private long size;
    private long lastNumberLine;
    private long firstUnaskedLine;
    private bool asked;
    private bool sawEmptyClause;
    private bool sawUnicodeSpace;

    /// <summary>Takes over the content, whose tokens stand on the word "inccnf" of the header.</summary>
    public IcnfReader(Stream content, Tokenizer tokens, string name, ReadOptions options)
    {
        (this.content, this.tokens, this.name, this.options) = (content, tokens, name, options);
        if (!tokens.NextOnLine())
            return;
        if (!tokens.StartsComment(amidClause: false))
            throw Error($"{tokens.Quoted()} follows the header 'p inccnf', which takes no counts and ends its line");
        tokens.SkipLine();
    }

    /// <summary>Makes a clause after the first query an error, as it is in a file of cubes.</summary>
    public bool ClausesFirst { get; init; }

    /// <summary>0 until a query has been read.</summary>
    public long FirstQueryLine { get; private set; }

    /// <summary>
    /// Adds the clauses up to the next query, and returns its assumptions; null at the end. A script with no query
    /// asks one at its end, with no assumptions.
    /// </summary>
    public int[]? NextQuery(SatFormula formula) => NextQuery(formula.AddClause);

    /// <inheritdoc cref="NextQuery(SatFormula)"/>
    public int[]? NextQuery(Action<ReadOnlySpan<int>> addClause)
    {
        try
        {
            int[]? assumptions = ReadClauses(addClause) ? ReadAssumptions() : Finish();
            (asked, firstUnaskedLine) = (true, 0);
            if (tokens.UnicodeSpaceLine > 0 && !sawUnicodeSpace)
                options.Slip(name, tokens.UnicodeSpaceLine, DimacsParser.UnicodeSpaceSlip);
            sawUnicodeSpace = tokens.UnicodeSpaceLine > 0;
            return assumptions;
        }
        catch (UserException)
        {
            Decompression.ThrowIfDamaged(content, options.Cancellation);
            throw;
        }
    }

    public void Dispose() => content.Dispose();

    /// <summary>True if a query follows them.</summary>
    private bool ReadClauses(Action<ReadOnlySpan<int>> addClause)
    {
        while (tokens.Next())
        {
            if (tokens.TryGetNumber(out long number))
                TakeRun(Checked(number), addClause);
            else if (tokens.StartsComment(amidClause: open.Count > 0))
                tokens.SkipLine();
            else if (tokens.Is("a"u8))
                return true;
            else if (tokens.Token is not [0x1A])
                throw Unexpected();
        }
        return false;
    }

    /// <summary>Takes a number, and the plain ones that follow it in the buffer.</summary>
    private void TakeRun(int first, Action<ReadOnlySpan<int>> addClause)
    {
        if (ClausesFirst && FirstQueryLine > 0)
            throw Error($"a clause follows the cube of line {FirstQueryLine}; with --cubes, all clauses must come first");
        Take([first], addClause);
        Take(tokens.ReadPlainNumbers(Formula.MaxVariable, afterZero: open.Count == 0), addClause);
    }

    private void Take(ReadOnlySpan<int> numbers, Action<ReadOnlySpan<int>> addClause)
    {
        if ((size += numbers.Length) > DimacsReader.MaxSize)
            throw Error(DimacsReader.TooLarge);
        lastNumberLine = tokens.Line;
        if (firstUnaskedLine == 0)
            firstUnaskedLine = tokens.Line;
        foreach (int number in numbers)
        {
            if (number != 0)
            {
                open.Add(number);
                continue;
            }
            if (open.Count == 0 && !sawEmptyClause)
                options.Slip(name, tokens.Line, "a lone '0' is read as an empty clause, so every later query is unsatisfiable");
            sawEmptyClause |= open.Count == 0;
            addClause(CollectionsMarshal.AsSpan(open));
            open.Clear();
        }
    }

    /// <summary>A query stays on its line. Otherwise one that lacks its 0 would take the next clause for assumptions.</summary>
    private int[] ReadAssumptions()
    {
        if (open.Count > 0)
            throw Error($"a query starts, but the clause of line {lastNumberLine} has no closing 0");
        if (FirstQueryLine == 0)
            FirstQueryLine = tokens.Line;
        var assumptions = new List<int>();
        while (tokens.NextOnLine() && !tokens.StartsComment(amidClause: true))
        {
            if (!tokens.TryGetNumber(out long number))
                throw Unexpected();
            if (Checked(number) == 0)
                return [.. assumptions];
            assumptions.Add((int)number);
        }
        throw Error("the query has no closing 0 on its line");
    }

    private int[]? Finish()
    {
        if (open.Count > 0)
            throw ReadOptions.Error(name, lastNumberLine, "the last clause has no closing 0: the file seems to be cut short");
        if (asked && firstUnaskedLine > 0)
            options.Slip(name, firstUnaskedLine, "no query follows the clauses from here on; 'a 0' would solve them");
        return asked ? null : [];
    }

    private int Checked(long number) =>
        DimacsParser.FaultOfNumber(tokens, number) is { } fault ? throw Error(fault) : (int)number;

    private UserException Unexpected() => Error(tokens.Token switch
    {
        [(byte)'p' or (byte)'P'] => "a second 'p' header; were two files joined?",
        [(byte)'a' or (byte)'A', ..] or [(byte)'q'] => $"unexpected {tokens.Quoted()}: a query is a line 'a LITERALS 0'",
        _ => $"unexpected {tokens.Quoted()}: {ForeignFormats.OfToken(tokens, afterDimacs: true)}",
    });

    private UserException Error(string text) => ReadOptions.Error(name, tokens.Line, text);
}
