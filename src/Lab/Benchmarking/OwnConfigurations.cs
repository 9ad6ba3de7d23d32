using System.Globalization;
using ActorSat.Nodes.Configuration;
using ActorSat.Solver;

namespace ActorSat.Lab.Benchmarking;

/// <summary>ActorSat's named configurations as solvers. One on 4 workers is called NAME@4, as the planner expects.</summary>
/// <param name="names">Each may be several with commas between, or "all".</param>
/// <param name="workers">Counts with commas between.</param>
/// <param name="files">Settings files for every run.</param>
internal sealed class OwnConfigurations(string[] names, string? workers, string[] files)
{
    private readonly int[] counts = [.. (workers ?? "1").Split(',').Select(Count).Distinct()];

    /// <param name="program">The words that start ActorSat.</param>
    public List<SolverCommand> Solvers(string[] program)
    {
        if (names.Length == 0 && (workers is not null || files.Length > 0))
            throw new UserException("--workers and --config need --configuration");
        if (names.Length == 0)
            return [];
        var known = ConfigurationNames.Of(SettingsReader.Read(Array.ConvertAll(files, HoconFiles.Read)));
        IEnumerable<string> Expand(string name) => known.Contains(name) ? [name]
            : name == "all" ? known
            : throw new UserException($"--configuration {name}: give all, or some of {string.Join(", ", known)}");
        string[] start = [.. program, "solve", .. files.SelectMany(file => new[] { "--config", Path.GetFullPath(file) })];
        return
        [
            .. from name in string.Join(',', names).Split(',', StringSplitOptions.TrimEntries).SelectMany(Expand).Distinct()
               from count in counts
               let words = start.Concat(["--set", $"line-up=[{HoconText.Quote(name)}]"]).Select(CommandTemplate.Literal)
               let command = $"{string.Join(' ', words)} --workers {count} --seed {{seed}} --quiet {{}}"
               select new SolverCommand($"{name}@{count}", new CommandTemplate(command, $"--configuration {name}")),
        ];
    }

    /// <summary>A warning if workers would share cores.</summary>
    public string? Crowding(int jobs) => counts.Max() > 1 && (long)counts.Max() * jobs > Environment.ProcessorCount
        ? $"{counts.Max()} workers in each of {jobs} jobs need more than the {Environment.ProcessorCount} cores here, "
            + "so their times will mislead a plan"
        : null;

    private static int Count(string text) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out int count) && count is >= 1 and <= Settings.MostWorkers
            ? count
            : throw new UserException($"--workers: '{text}' is not a count from 1 to {Settings.MostWorkers}; write 1,2,4");
}
