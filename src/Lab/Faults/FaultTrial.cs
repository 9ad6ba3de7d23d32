using System.Globalization;
using ActorSat.Lab.Benchmarking;
using ActorSat.Nodes.Faults;
using ActorSat.Solver.Checking;
using ActorSat.Solver.Formats;
using ActorSat.Solver.Formulas;
using ActorSat.Solver.IO;

namespace ActorSat.Lab.Faults;

/// <summary>Runs <c>actorsat solve --faults</c> on one formula as a real process, and checks what it claims.</summary>
internal sealed class FaultTrial
{
    // A job ends within a second of its time limit.
    private static readonly TimeSpan HangAfter = TimeSpan.FromSeconds(20);

    private readonly Formula formula;
    private readonly string folder;
    private readonly string[] options;
    private readonly TimeSpan timeLimit;
    private readonly bool proof;

    /// <summary>Writes the formula to the folder, which also gets the files of each run.</summary>
    public FaultTrial(Formula formula, string folder, string[] options, TimeSpan timeLimit, bool proof)
    {
        (this.formula, this.folder, this.options, this.timeLimit, this.proof) = (formula, folder, options, timeLimit, proof);
        using var file = OutputFile.Create(In("formula.cnf"));
        DimacsWriter.Write(formula, file);
    }

    public FaultRun Run(FaultRun run, string plan, CancellationToken cancellation)
    {
        // A specialist might answer before the first fault, which would leave nothing to measure.
        string[] words =
        [
            .. LocalNode.Command, "solve", In("formula.cnf"), "--set=specialists.enabled=off", .. options,
            $"--seed={run.Seed}", $"--faults={plan}", $"--time-limit={(long)timeLimit.TotalMilliseconds}ms",
            .. proof ? [$"--proof={In("proof")}"] : (string[])[],
        ];
        var launch = new Launch(words, In("output"), In("errors"), timeLimit + HangAfter);
        var measurement = launch.Run(cancellation);
        double[] recoveries = [.. Comments(FaultDirector.RecoveryLine).Select(FirstNumber)];
        run = run with
        {
            Seconds = Math.Round(measurement.Elapsed.TotalSeconds, 3),
            Faults = Comments(FaultDirector.FaultLine).Count(),
            Recoveries = recoveries.Length,
            SlowestRecovery = recoveries.DefaultIfEmpty().Max(),
        };
        return measurement switch
        {
            { TimedOut: true } => run with { Answer = FaultRun.Hang },
            { ExitCode: 0 } => run with { Answer = FaultRun.Unknown },
            { ExitCode: 10 } => Judge(run, FaultRun.Sat, "output", stream => ModelChecker.CheckOutput(formula, stream, "output")),
            { ExitCode: 20 } when proof =>
                Judge(run, FaultRun.Unsat, "proof",
                    stream => ProofChecker.Check(formula, stream, "proof", new() { Cancellation = cancellation })),
            { ExitCode: 20 } => run with { Answer = FaultRun.Unsat },
            _ => run with { Answer = FaultRun.Error, Note = launch.DescribeExit(measurement.ExitCode) },
        };
    }

    private static double FirstNumber(string text) => double.Parse(text.Split(' ')[0], CultureInfo.InvariantCulture);

    private string In(string name) => Path.Combine(folder, name);

    /// <summary>The rest of each of the job's comment lines that start so.</summary>
    private IEnumerable<string> Comments(string start) => File.ReadLines(In("output"))
        .Where(line => line.StartsWith($"c {start}", StringComparison.Ordinal)).Select(line => line[(2 + start.Length)..]);

    private FaultRun Judge(FaultRun run, string answer, string evidence, Func<Stream, Verdict> check)
    {
        using var stream = File.OpenRead(In(evidence));
        return check(stream) is { Verified: false } verdict
            ? run with { Answer = FaultRun.Wrong, Note = verdict.Reason }
            : run with { Answer = answer, Checked = true };
    }
}
