using ActorSat.Solver;
using ActorSat.Solver.Checking;
using ActorSat.Solver.Formats;
using ActorSat.Solver.Formulas;

namespace ActorSat.Lab.Benchmarking;

/// <summary>How proofs are checked: by the built-in checker, by the user's <paramref name="Command"/>, or not at all.</summary>
internal sealed record ProofCheck(bool Enabled, CommandTemplate? Command)
{
    private const string Option = "--check-proof";

    public static ProofCheck BuiltIn { get; } = new(Enabled: true, null);

    public static ProofCheck Parse(string? text) => text switch
    {
        null => BuiltIn,
        "none" => new(Enabled: false, null),
        _ => new CommandTemplate(text, Option) is { HasProof: true } command
            ? new(Enabled: true, command)
            : throw new UserException($"{Option}: the command needs {{proof}} where the proof's file goes"),
    };

    public Verdict Check(StagedInstance staged, string proof, int seed, CancellationToken cancellation)
    {
        // No file is an empty proof, which is enough where unit propagation refutes the formula.
        if (!File.Exists(proof))
            File.WriteAllBytes(proof, []);
        // On a formula with the empty clause drat-trim exits with 1, though it agrees.
        if (Command is null || HasEmptyClause(staged.Formula))
        {
            using var file = File.OpenRead(proof);
            return ProofChecker.Check(staged.Formula, file, "proof", new() { Cancellation = cancellation });
        }
        // drat-trim counts a comment among the clauses as the empty clause, and other checkers have their own dialects.
        string formula = proof + ".cnf";
        using (var file = File.Create(formula))
            DimacsWriter.Write(staged.Formula, file);
        var launch = new Launch(Command.Fill(formula, seed, proof), proof + ".out", proof + ".err", Timeout.InfiniteTimeSpan);
        int exitCode = launch.Run(cancellation).ExitCode;

        // Neither sign is enough alone: cake_lpr exits with 0 on a bad proof. lrat-trim exits with 20 on a good one.
        if (!File.ReadLines(launch.OutputFile).Any(line => line.Trim() is "s VERIFIED" or "s VERIFIED UNSAT"))
            return Verdict.Reject($"the proof checker did not print 's VERIFIED'; {launch.DescribeExit(exitCode)}");
        return exitCode is 0 or Trial.UnsatisfiableExit
            ? Verdict.Accept("the proof checker printed 's VERIFIED'")
            : Verdict.Reject($"the proof checker printed 's VERIFIED', but failed with {launch.DescribeExit(exitCode)}");
    }

    private static bool HasEmptyClause(Formula formula)
    {
        foreach (var clause in formula)
        {
            if (clause.IsEmpty)
                return true;
        }
        return false;
    }
}
