using ActorSat.Lab.Tables;
using ActorSat.Solver;
using ActorSat.Solver.Numerics;

namespace ActorSat.Lab.Experiments;

/// <summary>Plays selections against <see cref="SineRewards"/>. It is quick, so it always starts afresh.</summary>
internal sealed class RegretExperiment : IExperiment
{
    private readonly string path;
    private readonly List<Contender> contenders;
    private readonly int seeds;
    private readonly int generations;
    private readonly double fastest;

    public RegretExperiment(ExperimentFile file)
    {
        path = file.Path;
        contenders = Contender.ReadAll(file);
        if (contenders.Exists(contender => contender.Workers.Contains(1) || contender.Workers.Contains(2)))
            throw new UserException($"{path}: a regret test needs at least 3 workers, or there is nothing to choose");
        seeds = file.Root.Int("seeds", 1, 100_000);
        generations = file.Root.Int("generations", 1, 10_000);
        fastest = file.Root.Number("fastest", 0, 10);
    }

    public static ResultTable TableAt(string path) =>
        new(path, "actorsat-regret/1", "policy", "workers", "generation", "mean_regret");

    public int Run(ExperimentContext context)
    {
        using var claim = LogFile.Claim(context.CsvPath, "experiment", [path]);
        var table = TableAt(context.CsvPath);
        table.RefuseOtherFile();
        List<string[]> rows = [], summary = [["policy", "workers", "regret", "standard error"]];
        foreach (var contender in contenders)
        {
            foreach (int workers in contender.Workers)
            {
                context.Advanced((summary.Count - 1.0) / contenders.Sum(each => each.Workers.Count));
                var (means, error) = Play(contender, workers, context.Cancellation);
                string name = contender.Name, errorText = seeds > 1 ? $"{error:F1}" : "-";
                rows.AddRange(means.Select(
                    (mean, index) => new[] { Csv.Escape(name), $"{workers}", $"{index + 1}", ResultTable.Spell(mean) }));
                summary.Add([name, $"{workers}", $"{means[^1]:F1}", errorText]);
            }
        }
        table.Write(rows);
        TextTable.Write(summary, context.Output);
        return 0;
    }

    /// <summary>The mean regret after each generation, and the standard error of the last.</summary>
    private (double[] Means, double Error) Play(Contender contender, int workers, CancellationToken cancellation)
    {
        double[] means = new double[generations], finals = new double[seeds];
        for (int seed = 0; seed < seeds; seed++)
        {
            cancellation.ThrowIfCancellationRequested();
            // All policies meet the same waves.
            var random = new Rng(Rng.Derive(seed, workers));
            var waves = SineRewards.Draw(workers - 1, fastest, random);
            double[] regret = waves.Regret(contender.Settings.Sharing, generations, random);
            for (int generation = 0; generation < generations; generation++)
                means[generation] += regret[generation] / seeds;
            finals[seed] = regret[^1];
        }
        return (means, Math.Sqrt(finals.Sum(final => (final - means[^1]) * (final - means[^1])) / (seeds - 1) / seeds));
    }
}
