using ActorSat.Solver;
using ActorSat.Solver.Checking;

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
        if (Command is null)
        {
            using var file = File.OpenRead(proof);
            return DratChecker.Check(staged.Formula, file, "proof", cancellation);
        }
        string[] words = Command.Fill(staged.PlainFile, seed, proof);
        var launch = new Launch(words, proof + ".out", proof + ".err", Timeout.InfiniteTimeSpan);
        int exitCode = launch.Run(cancellation).ExitCode;
        return File.ReadLines(launch.OutputFile).Any(line => line.Trim() == "s VERIFIED")
            ? Verdict.Accept("the proof checker printed 's VERIFIED'")
            : Verdict.Reject($"the proof checker did not print 's VERIFIED'; {launch.DescribeExit(exitCode)}");
    }
}
