using ActorSat.Cli.Options;
using ActorSat.Cli.Printing;
using ActorSat.Nodes.Kinds.Incremental;
using ActorSat.Nodes.Kinds.Sat;
using ActorSat.Nodes.Runtime;
using ActorSat.Solver;
using ActorSat.Solver.Formats;
using ActorSat.Solver.Formulas;
using ActorSat.Solver.IO;

namespace ActorSat.Cli.Running;

/// <summary>One run of <c>actorsat solve</c>, from the input file to the exit code.</summary>
internal sealed class SatRun(string path, RunOptions options)
{
    private Formula? formula;
    private Projection? projection;

    public string? ProofPath { get; init; }

    public string? CheckpointPath { get; init; }

    /// <summary>Null unless models are to be listed.</summary>
    public long? MostModels { get; init; }

    /// <summary>Whether listed models must differ on the variables of the formula's 'c ind' and 'c p show' lines.</summary>
    public bool Project { get; init; }

    /// <summary>Whether the input is iCNF whose queries are cubes of one formula.</summary>
    public bool Cubes { get; init; }

    public bool Strict { get; init; }

    public int Run()
    {
        if (Cubes && MostModels is not null)
            throw new UserException("--cubes cannot go with --all-models, as it stops at the first model; leave out one of them");
        using var run = new JobConsole(Path.GetFileName(path), options, ("--proof", ProofPath), ("--checkpoint", CheckpointPath));
        if (MostModels is not null)
            RefuseJobOptions("--all-models");
        if ((ProofPath is not null || options.Settings.Verify) && Path.Exists(CheckpointPath)
            && new CheckpointPath(CheckpointPath).ProofFolder is var folder && !Directory.Exists(folder))
        {
            string option = ProofPath is null ? "--verify" : "--proof";
            throw new UserException($"cannot resume from {CheckpointPath} with {option}, as there is no {folder} to say how its "
                + "clauses were derived; leave out one of the two, or remove the checkpoint to start afresh");
        }
        var result = run.Attempt(() => Search(run));
        return run.Output.Report(result, RunSummary.Lines, model => CompetitionOutput.Model(formula!, model));
    }

    private JobResult Search(JobConsole run)
    {
        projection = MostModels is null ? null : new Projection();
        var reading = run.Reading with { Strict = Strict, Projection = projection };
        if (Cubes)
        {
            (formula, int[][] cubes) = DimacsReader.ReadCubes(path, reading);
            if (cubes.Length == 0)
                Messages.Warning($"{InputFile.NameOf(path)} has no cube that can hold, so --cubes has no effect");
            return Solve(formula, cubes, run);
        }
        (formula, var script) = DimacsReader.ReadFormulaOrScript(path, reading);
        return formula is null || MostModels is not null ? SearchIncrementally(script, run) : Solve(formula, [], run);
    }

    private JobResult Solve(Formula read, int[][] cubes, JobConsole run)
    {
        string withCubes = Cubes ? $"with {cubes.Length} {(cubes.Length == 1 ? "cube" : "cubes")} " : "";
        run.Output.Comment($"read {read.VariableCount} variables and {read.ClauseCount} clauses {withCubes}"
            + $"in {Uptime.Elapsed.TotalSeconds:F2} s");
        run.Watch?.Sharing = run.Settings.Sharing;
        using var proof = ProofPath is null ? null : OutputFile.Create(ProofPath);
        return run.Solve(new SatPayload(read) { Cubes = cubes }, proof, CheckpointPath);
    }

    private JobResult SearchIncrementally(IcnfReader? script, JobConsole run)
    {
        if (script is not null)
            RefuseJobOptions("an iCNF script", MostModels is null ? null : "--all-models");
        var (settings, host) = (options.Settings, run.Site.Host);
        if (settings is { Workers: > 1, Clock.Enabled: true })
            Messages.Warning($"with --deterministic, incremental solving uses one worker, not {settings.Workers}");
        run.Output.HandOver();
        var helpers = IncrementalJob.IsWanted(settings, host)
            ? new IncrementalJob(Path.GetFileName(path), settings, host, run)
            : null;
        using var incremental = new IncrementalRun(settings, run.Limits, helpers, options.PrintModel, options.Quiet);
        return script is null ? incremental.Enumerate(formula!, MostModels!.Value, Shown()) : incremental.Follow(script);
    }

    private int[]? Shown()
    {
        string name = InputFile.NameOf(path);
        if (Project && projection!.FirstLine > 0)
            return projection.VariablesOf(formula!, name);
        if (Project)
            Messages.Warning($"{name} has no 'c ind' or 'c p show' line, so --project lists the models over all variables");
        else if (projection!.FirstLine > 0)
            Messages.Warning($"{name}: line {projection.FirstLine}: the projection is ignored without --project");
        return null;
    }

    private void RefuseJobOptions(string incremental, string? otherwise = null)
    {
        string? option = ProofPath is not null ? "--proof"
            : options.Settings.Verify ? "--verify"
            : CheckpointPath is not null ? "--checkpoint" : otherwise;
        if (option is not null)
            throw new UserException($"{option} cannot go with {incremental}, which an incremental solver answers");
    }
}
