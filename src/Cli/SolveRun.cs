using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Jobs;
using ActorSat.Solver;
using ActorSat.Solver.Files;
using ActorSat.Solver.Formulas;

namespace ActorSat.Cli;

/// <summary>One run of <c>actorsat solve</c>, from the input file to the exit code.</summary>
internal sealed class SolveRun(string path, Settings settings)
{
    // A cancelled job stops within a slice. If it is stuck, say on a proof pipe that nobody reads, the run ends without it.
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(750);

    private readonly CompetitionOutput output = new();
    private readonly Lock reporting = new();
    private bool reported;

    public string? ProofPath { get; init; }

    public string? StatsPath { get; init; }

    public string? CheckpointPath { get; init; }

    public string? FaultsPath { get; init; }

    public string[] OtherInputs { get; init; } = [];

    public bool PrintModel { get; init; }

    /// <summary>Null unless models are to be listed.</summary>
    public long? MostModels { get; init; }

    public bool Quiet { get; init; }

    public bool Strict { get; init; }

    public int Run()
    {
        CheckOutput(ProofPath, "--proof", StatsPath, CheckpointPath);
        CheckOutput(StatsPath, "--stats", ProofPath, CheckpointPath);
        CheckOutput(CheckpointPath, "--checkpoint", ProofPath, StatsPath);
        if (MostModels is not null)
            RefuseJobOptions("--all-models");
        using var limits = new RunLimits(settings);
        limits.Token.Register(() => new Thread(() => EndIfStuck(limits)) { IsBackground = true }.Start());
        using var job = new SolveJob(path, settings, Comment)
        {
            ProofPath = ProofPath,
            CheckpointPath = CheckpointPath,
            FaultsPath = FaultsPath,
        };
        job.Open();

        Formula? formula = null;
        JobResult result;
        try
        {
            var options = new ReadOptions { Strict = Strict, Warn = Messages.Warning, Cancellation = limits.Token };
            (formula, var script) = DimacsReader.ReadFormulaOrScript(path, options);
            if (formula is null || MostModels is not null)
                return RunIncrementally(formula, script, limits);
            limits.FormulaRead();
            Comment($"read {formula.VariableCount} variables and {formula.ClauseCount} clauses "
                + $"in {Uptime.Elapsed.TotalSeconds:F2} s");
            result = job.Run(formula, limits.Token);
        }
        catch (OperationCanceledException)
        {
            result = new JobResult(Answer.Unknown);
        }
        catch (OutOfMemoryException)
        {
            result = new JobResult(Answer.Unknown) { Shortfall = "there was not enough memory" };
        }
        return Report(result with { Shortfall = result.Shortfall ?? limits.Reason }, formula);
    }

    private int RunIncrementally(Formula? formula, IcnfReader? script, RunLimits limits)
    {
        if (script is not null)
            RefuseJobOptions("an iCNF script", MostModels is null ? null : "--all-models");
        if (settings.Workers > 1)
            Messages.Warning($"incremental solving uses one worker, not {settings.Workers}");
        // From here on the incremental run ends by itself at a limit.
        lock (reporting)
            reported = true;
        using var run = new IncrementalRun(settings, limits, PrintModel, Quiet);
        var result = script is null ? run.Enumerate(formula!, MostModels!.Value) : run.Follow(script);
        return Conclude(result, Uptime.Elapsed);
    }

    private void RefuseJobOptions(string incremental, string? otherwise = null)
    {
        string? option = ProofPath is not null ? "--proof"
            : CheckpointPath is not null ? "--checkpoint"
            : FaultsPath is not null ? "--faults"
            : settings.Cluster is { Networked: true } ? "--listen or --join" : otherwise;
        if (option is not null)
            throw new UserException($"{option} cannot go with {incremental}, which one incremental solver answers");
    }

    private void CheckOutput(string? file, string option, params string?[] otherOutputs)
    {
        if (file == "-")
            throw new UserException($"{option} needs a file: standard output is for the answer");
        if (file is null)
            return;
        string?[] others = [path, FaultsPath, settings.Cluster?.Certificate, .. otherOutputs, .. OtherInputs];
        OutputFile.Check(file, option, Array.ConvertAll(others, other => other ?? ""));
    }

    private void Comment(string text)
    {
        lock (reporting)
        {
            if (!Quiet && !reported)
                output.Comment(text);
        }
    }

    private void EndIfStuck(RunLimits limits)
    {
        Thread.Sleep(Patience);
        lock (reporting)
        {
            if (reported)
                return;
            try
            {
                Environment.Exit(Report(new JobResult(Answer.Unknown) { Shortfall = limits.Reason }, null));
            }
            catch (UserException error)
            {
                Messages.Error(error.Message);
                Environment.Exit(1);
            }
        }
    }

    private int Report(JobResult result, Formula? formula)
    {
        lock (reporting)
        {
            var elapsed = Uptime.Elapsed;
            foreach (string line in Quiet ? [] : RunSummary.Lines(result, elapsed))
                output.Comment(line);
            reported = true;
            output.Status(result.Answer);
            if (PrintModel && result.Model is { } model)
                output.Model(formula!, model);
            return Conclude(result, elapsed);
        }
    }

    private int Conclude(JobResult result, TimeSpan elapsed)
    {
        if (StatsPath is not null)
            OutputFile.WriteAtomically(StatsPath, stream => StatisticsJson.Write(stream, result, settings, elapsed));
        return CompetitionOutput.ExitCode(result.Answer);
    }
}
