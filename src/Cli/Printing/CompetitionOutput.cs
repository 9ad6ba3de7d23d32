using System.Buffers.Text;
using System.Text;
using ActorSat.Nodes.Runtime;
using ActorSat.Solver;
using ActorSat.Solver.Formulas;

namespace ActorSat.Cli.Printing;

/// <summary>Standard output in the SAT Competition's format, with c, s and v lines.</summary>
internal static class CompetitionOutput
{
    private const int LineLength = 78;
    private const int LinesPerWrite = 32;
    private const int FailedPerLine = 300;

    public static int ExitCode(Answer answer) => answer switch { Answer.Satisfiable => 10, Answer.Unsatisfiable => 20, _ => 0 };

    public static string NameOf(Answer answer) =>
        answer switch { Answer.Satisfiable => "SATISFIABLE", Answer.Unsatisfiable => "UNSATISFIABLE", _ => "UNKNOWN" };

    /// <summary>An optimum has the MaxSAT Evaluation's name and exit code.</summary>
    public static (string Name, int ExitCode) StatusOf(JobResult result) =>
        result.Bounds is { Optimal: true } ? ("OPTIMUM FOUND", 30) : (NameOf(result.Answer), ExitCode(result.Answer));

    public static void Cost(ulong cost) => Output.Line($"o {cost}");

    public static void Status(JobResult result) => Output.Line("s " + StatusOf(result).Name);

    /// <summary>The text may quote a file name, which must not be able to start a line of its own.</summary>
    public static void Comment(string text) => Output.Line("c " + Messages.Printable(text.ReplaceLineEndings(" ")));

    public static void Status(Answer answer) => Output.Line("s " + NameOf(answer));

    /// <summary>For iCNF, which the competition's format does not cover: lines that start with f, the last ending in 0.</summary>
    public static void FailedAssumptions(IEnumerable<int> literals)
    {
        foreach (int[] some in literals.Append(0).Chunk(FailedPerLine))
            Output.Line("f " + string.Join(' ', some));
    }

    /// <summary>Lists every variable up to the highest that the user named. Those that no clause mentions are false.</summary>
    public static void Model(Formula formula, bool[] model) => Model(formula.HighestName, ValuesOf(formula, model));

    /// <summary>A model by the user's names, which must be asked in rising order.</summary>
    public static Func<int, bool> ValuesOf(Formula formula, bool[] model)
    {
        int next = 1;
        return name => next <= formula.VariableCount && formula.NameOf(next) == name && model[next++];
    }

    /// <summary>The MaxSAT Evaluation's v line, with a digit for each variable.</summary>
    public static void Digits(int variables, Func<int, bool> isTrue)
    {
        using var aside = Screen.Aside();
        Output.Stream.Write("v "u8);
        foreach (int[] some in Enumerable.Range(1, variables).Chunk(1 << 12))
            Output.Stream.Write(Array.ConvertAll(some, variable => (byte)(isTrue(variable) ? '1' : '0')));
        Output.Stream.Write("\n"u8);
        Output.Stream.Flush();
    }

    /// <param name="variables">The highest variable.</param>
    /// <param name="isTrue">Asked once for each variable, in rising order.</param>
    public static void Model(int variables, Func<int, bool> isTrue)
    {
        using var aside = Screen.Aside();
        // The stream has a buffer too, but reads the clock at each write.
        Span<byte> lines = stackalloc byte[LinesPerWrite * LineLength];
        int used = 0;
        for (int next = 1; next <= variables + 1;)
        {
            used += FormatLine(lines[used..], ref next, variables, isTrue);
            if (next <= variables + 1 && used + LineLength <= lines.Length)
                continue;
            Output.Stream.Write(lines[..used]);
            used = 0;
        }
        Output.Stream.Flush();
    }

    /// <summary>Words on as many v lines as they need, with no closing 0.</summary>
    public static void Values(IEnumerable<string> words)
    {
        var line = new StringBuilder("v");
        foreach (string word in words)
        {
            if (line.Length > 1 && line.Length + word.Length >= LineLength)
            {
                Output.Line(line.ToString());
                line.Length = 1;
            }
            line.Append(' ').Append(word);
        }
        Output.Line(line.ToString());
    }

    /// <summary>Fills a v line from the next variable on, and returns its length. The 0 comes after the last variable.</summary>
    private static int FormatLine(Span<byte> line, ref int next, int variables, Func<int, bool> isTrue)
    {
        line[0] = (byte)'v';
        int used = 1;
        for (; next <= variables + 1 && used < LineLength - 11; next++)
        {
            // The digits overwrite a sign that is not wanted, since a branch on the value could not be predicted.
            (line[used], line[used + 1]) = ((byte)' ', (byte)'-');
            used += 1 + (next <= variables && !isTrue(next) ? 1 : 0);
            Utf8Formatter.TryFormat(next <= variables ? (uint)next : 0, line[used..], out int length);
            used += length;
        }
        line[used] = (byte)'\n';
        return used + 1;
    }
}
