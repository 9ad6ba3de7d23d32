using ActorSat.Lab.Tables;

namespace ActorSat.Lab.Experiments;

/// <summary>Where an experiment puts its results, and what stops it.</summary>
/// <param name="CsvPath">Finished runs go here, and are not run again.</param>
/// <param name="Output">For the closing table.</param>
/// <param name="Progress">For a line after each run.</param>
/// <param name="Cancellation">The experiment throws <see cref="OperationCanceledException"/> soon after.</param>
internal sealed record ExperimentContext(string CsvPath, TextWriter Output, TextWriter Progress, CancellationToken Cancellation)
{
    /// <summary>Told what share of the work is done, from 0 to 1.</summary>
    public Action<double> Advanced { get; init; } = _ => { };

    public void Warn(string text) => Progress.WriteLine($"warning: {UserText.Printable(text)}");
}

/// <summary>An experiment whose constructor has read and checked all its settings.</summary>
internal interface IExperiment
{
    /// <summary>The exit code: 0, or 1 if an answer was wrong.</summary>
    int Run(ExperimentContext context);
}

/// <summary>Turns an experiment file into the experiment that its <c>kind</c> names.</summary>
internal static class ExperimentKinds
{
    private const int Format = 1;

    private static readonly (string Name, Func<ExperimentFile, IExperiment> Read)[] Kinds =
    [
        ("sharing", file => new SharingExperiment(file)),
        ("regret", file => new RegretExperiment(file)),
        ("portfolio", file => new Portfolios.PortfolioExperiment(file)),
        ("backtracking", file => new Portfolios.BacktrackingExperiment(file)),
        ("faults", file => new Faults.FaultExperiment(file)),
    ];

    public static IExperiment Read(ExperimentFile file)
    {
        if (file.Root.Has("format") && file.Root.Int("format", 1) > Format)
            throw file.Root.Refusal("format", $"{Format} for this release of ActorSat");
        var experiment = Kinds[file.Root.Choice("kind", [.. Kinds.Select(kind => kind.Name)])].Read(file);
        file.Root.RejectUnread();
        return experiment;
    }
}
