using ActorSat.Solver;
using ActorSat.Solver.Checking;

namespace ActorSat.Lab.Benchmarking;

/// <summary>One solver on one instance: the timed run, then the untimed check of its model or proof.</summary>
internal static class Trial
{
    public const int UnsatisfiableExit = 20;

    private const int SatisfiableExit = 10;
    private const double Megabyte = 1 << 20;

    public static RunRecord Run(
        BenchPlan plan, StagedInstance staged, SolverCommand solver, int seed, string scratch, CancellationToken cancellation)
    {
        string fingerprint = staged.Fingerprint;
        string folder = Scratch.CreateIn(scratch);
        try
        {
            string proof = Path.Combine(folder, "proof.drat");
            var launch = new Launch(
                solver.Command.Fill(staged.PlainFile, seed, proof),
                Path.Combine(folder, "output"),
                Path.Combine(folder, "errors"),
                TimeSpan.FromSeconds(plan.TimeLimit));
            var measurement = launch.Run(cancellation);
            var run = new RunRecord
            {
                Instance = staged.Instance.Name,
                Fingerprint = fingerprint,
                Solver = solver.Name,
                Command = solver.Command.Text,
                Seed = seed,
                TimeLimit = plan.TimeLimit,
                Jobs = plan.Jobs,
                Seconds = Math.Round(measurement.Elapsed.TotalSeconds, 4),
                PeakMegabytes = Math.Round(measurement.PeakBytes / Megabyte, 2),
            };
            if (measurement.TimedOut)
                return run with { Status = RunStatus.Timeout };

            using var printed = File.OpenRead(launch.OutputFile);
            var output = SolverOutput.Read(printed, "output");
            run = WithAnswer(run, output, launch, measurement.ExitCode);
            return run.Answer switch
            {
                Answer.Satisfiable when output.HasModel || output.Fault is not null =>
                    WithVerdict(run, Checked.Model, ModelChecker.CheckOutput(staged.Formula, output)),
                Answer.Unsatisfiable when solver.Command.HasProof && plan.ProofCheck.Enabled =>
                    WithVerdict(run, Checked.Proof, plan.ProofCheck.Check(staged, proof, seed, cancellation)),
                _ => run,
            };
        }
        finally
        {
            Scratch.Delete(folder);
        }
    }

    private static RunRecord WithAnswer(RunRecord run, SolverOutput output, Launch launch, int exitCode)
    {
        RunRecord Failed(string why) => run with { Status = RunStatus.Error, Note = why };
        return (output.Status, exitCode) switch
        {
            (_, not (0 or SatisfiableExit or UnsatisfiableExit)) => Failed(launch.DescribeExit(exitCode)),
            (ClaimedStatus.None or ClaimedStatus.Unknown, 0) => run with { Status = RunStatus.Unknown },
            (ClaimedStatus.Satisfiable, 0) or (ClaimedStatus.Satisfiable or ClaimedStatus.None, SatisfiableExit) =>
                (run with { Answer = Answer.Satisfiable }).Accepted(),
            (ClaimedStatus.Unsatisfiable, 0) or (ClaimedStatus.Unsatisfiable or ClaimedStatus.None, UnsatisfiableExit) =>
                output.Fault is null ? (run with { Answer = Answer.Unsatisfiable }).Accepted() : Failed(output.Fault),
            _ => Failed($"exit code {exitCode} contradicts the status {RunTable.Spell(output.Status)}"),
        };
    }

    private static RunRecord WithVerdict(RunRecord run, Checked evidence, Verdict verdict) =>
        verdict.Verified ? run with { Checked = evidence } : run.AsWrong(verdict.Reason) with { Checked = Checked.Rejected };
}
