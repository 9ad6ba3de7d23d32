using ActorSat.Solver;

namespace ActorSat.Lab.Benchmarking;

internal sealed record SolverCommand(string Name, CommandTemplate Command)
{
    /// <summary>Reads NAME=COMMAND.</summary>
    public static SolverCommand Parse(string text) =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) is [[_, ..] name, var command] && !name.Any(char.IsControl)
            ? new SolverCommand(name, new CommandTemplate(command, $"--solver {name}"))
            : throw new UserException($"--solver {text}: write it as NAME='COMMAND {{}}'");
}

/// <summary>What to run. The first solver is the one that the others are compared with.</summary>
internal sealed record BenchPlan(IReadOnlyList<Instance> Instances, IReadOnlyList<SolverCommand> Solvers)
{
    private const int MostSeeds = 100_000;
    private const int MostRuns = 1_000_000;

    /// <summary>Wall seconds for each run.</summary>
    public double TimeLimit { get; init; } = 60;

    public int Seeds { get; init; } = 1;

    public int Jobs { get; init; } = 1;

    public ProofCheck ProofCheck { get; init; } = ProofCheck.BuiltIn;

    public long RunCount => (long)Instances.Count * Seeds * Solvers.Count;

    public void Validate()
    {
        if (Solvers.Count == 0)
            throw new UserException("there is nothing to run: give --solver or --configuration");
        if (!(TimeLimit >= 0.001 && TimeLimit <= Launch.LongestLimit.TotalSeconds))
            throw new UserException($"--time-limit {TimeLimit}: give 0.001 to {Launch.LongestLimit.TotalSeconds} seconds");
        if (Seeds is < 1 or > MostSeeds)
            throw new UserException($"--seeds {Seeds}: give 1 to {MostSeeds}");
        if (RunCount > MostRuns)
            throw new UserException($"instances × seeds × solvers make {RunCount} runs, and may make at most {MostRuns}");
        if (Jobs < 1)
            throw new UserException($"--jobs {Jobs}: give at least 1");
        if (Solvers.CountBy(solver => solver.Name).FirstOrDefault(name => name.Value > 1).Key is { } repeated)
            throw new UserException($"--solver {repeated}: two solvers have this name");
        if (ProofCheck.Command is not null && !Solvers.Any(solver => solver.Command.HasProof))
            throw new UserException("--check-proof: no solver's command has {proof}, so there would be nothing to check");
    }
}
