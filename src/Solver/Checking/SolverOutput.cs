using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;

namespace ActorSat.Solver.Checking;

internal enum ClaimedStatus
{
    /// <summary>The output has no status line.</summary>
    None,
    Satisfiable,
    Unsatisfiable,
    Unknown,
}

/// <summary>
/// What a solver printed, in the SAT Competition's format or as MiniSat's result file. Lines of any other kind are
/// skipped, as solvers mix their logs in.
/// </summary>
internal sealed class SolverOutput
{
    private const int VariablesPerWord = 32;
    private const int ReadSize = 1 << 14;

    // Two bits a variable (true, false), keyed so that memory follows the variables listed and not the highest one.
    private readonly Dictionary<int, ulong> words = [];
    private long lastValueLine;
    private bool valuesAreBare;

    private SolverOutput(string name) => Name = name;

    public string Name { get; }

    public ClaimedStatus Status { get; private set; }

    public long StatusLine { get; private set; }

    /// <summary>Whether there was a list of values with its closing 0.</summary>
    public bool HasModel { get; private set; }

    /// <summary>The first thing wrong with the output, with its line, or null.</summary>
    public string? Fault { get; private set; }

    /// <summary>Reads UTF-8, or UTF-16 with a byte order mark, to its end. Malformed output sets <see cref="Fault"/>.</summary>
    public static SolverOutput Read(Stream stream, string name)
    {
        using var text = new StreamReader(
            stream, Encoding.UTF8, detectEncodingFromByteOrderMarks: true, ReadSize, leaveOpen: true);
        using var scanner = new WordScanner(text);
        var output = new SolverOutput(name);
        do
            output.ReadLine(scanner);
        while (scanner.NextLine());
        if (output.lastValueLine > 0 && !output.HasModel)
            output.Complain(output.lastValueLine, "the model ends without its closing 0");
        return output;
    }

    /// <summary>The value printed for a variable, by the user's number; null if it was left out.</summary>
    public bool? ValueOf(int variable)
    {
        ulong word = words.GetValueOrDefault(variable / VariablesPerWord);
        return (word & BitOf(variable)) != 0 ? true : (word & BitOf(-variable)) != 0 ? false : null;
    }

    private static ulong BitOf(int literal) => (literal > 0 ? 1UL : 2UL) << (2 * (Math.Abs(literal) % VariablesPerWord));

    private static ClaimedStatus StatusOf(ReadOnlySpan<char> word) => word switch
    {
        "SATISFIABLE" or "SAT" => ClaimedStatus.Satisfiable,
        "UNSATISFIABLE" or "UNSAT" => ClaimedStatus.Unsatisfiable,
        "UNKNOWN" or "INDETERMINATE" or "INDET" => ClaimedStatus.Unknown,
        _ => ClaimedStatus.None,
    };

    private void ReadLine(WordScanner scanner)
    {
        var first = scanner.NextWord();
        if (first is "v")
            ReadValues(scanner, scanner.NextWord());
        else if (first is "s")
            Claim(StatusOf(scanner.NextWord()), scanner.Line);
        else if (valuesAreBare && first is ['-' or (>= '0' and <= '9'), ..])
            ReadValues(scanner, first);
        else if (StatusOf(first) is not ClaimedStatus.None and var status)
            ReadBareStatus(scanner, status, valuesFollow: first is "SAT");
    }

    private void ReadBareStatus(WordScanner scanner, ClaimedStatus status, bool valuesFollow)
    {
        // With more words after it, this is a line of some log.
        if (!scanner.NextWord().IsEmpty)
            return;
        Claim(status, scanner.Line);
        valuesAreBare |= valuesFollow;
    }

    private void Claim(ClaimedStatus status, long line)
    {
        if (status == ClaimedStatus.None)
            Complain(line, "expected SATISFIABLE, UNSATISFIABLE or UNKNOWN after 's'");
        else if (Status == ClaimedStatus.None)
            (Status, StatusLine) = (status, line);
        else if (Status != status)
            Complain(line, $"the status contradicts the one on line {StatusLine}");
    }

    private void ReadValues(WordScanner scanner, ReadOnlySpan<char> word)
    {
        for (; !word.IsEmpty && Fault is null; word = scanner.NextWord())
        {
            lastValueLine = scanner.Line;
            bool isNumber = int.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int literal);
            if (!isNumber || literal == int.MinValue)
                Complain(scanner.Line, $"'{Printable(word)}' is not a literal");
            else if (HasModel)
                Complain(scanner.Line, "values follow the model's closing 0");
            else if (literal == 0)
                HasModel = true;
            else
                Assign(literal, scanner.Line);
        }
    }

    private static string Printable(ReadOnlySpan<char> word) =>
        string.Concat(word.ToArray().Select(symbol => symbol is >= ' ' and <= '~' ? symbol : '?'));

    private void Assign(int literal, long line)
    {
        ref ulong word = ref CollectionsMarshal.GetValueRefOrAddDefault(words, Math.Abs(literal) / VariablesPerWord, out _);
        if ((word & BitOf(-literal)) != 0)
            Complain(line, $"variable {Math.Abs(literal)} is both true and false");
        word |= BitOf(literal);
    }

    private void Complain(long line, string problem) => Fault ??= $"{Name}:{line}: {problem}";
}
