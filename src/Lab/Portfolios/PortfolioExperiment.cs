using ActorSat.Lab.Experiments;
using ActorSat.Lab.Tables;

namespace ActorSat.Lab.Portfolios;

/// <summary>The paper's Table I for a table of run times: each method's cost over the optimum. It always starts afresh.</summary>
internal sealed class PortfolioExperiment : IExperiment
{
    public static readonly string[] Columns =
        ["cores", "optimum", "hif", "winners", "random", "best_held_out", "winners_held_out"];

    private readonly string path;
    private readonly string runs;
    private readonly double? cutoff;
    private readonly int mostCores;
    private readonly int draws;
    private readonly int folds;

    public PortfolioExperiment(ExperimentFile file)
    {
        path = file.Path;
        runs = file.PathAt("runs");
        cutoff = file.Root.Number("cutoff", 0, 1e15) is > 0 and double given ? given : null;
        mostCores = file.Root.Int("cores", 1, CostTable.MostCores);
        draws = file.Root.Int("draws", 1, 100_000);
        folds = file.Root.Int("folds", 2, 100);
    }

    public static ResultTable TableAt(string path) => new(path, "actorsat-methods/1", Columns);

    public int Run(ExperimentContext context)
    {
        using var claim = LogFile.Claim(context.CsvPath, "experiment", [path, runs]);
        var results = TableAt(context.CsvPath);
        results.RefuseOtherFile();
        var table = new RunReader { Cutoff = cutoff, Warn = context.Warn }.ReadFile(runs);
        bool Stop()
        {
            context.Cancellation.ThrowIfCancellationRequested();
            return false;
        }

        List<string[]> rows = [], ratios = [Columns];
        for (int cores = table.Allotments.Min(allotment => allotment.Cores); cores <= mostCores; cores++)
        {
            context.Advanced((cores - 1.0) / mostCores);
            double Cost(Method method, int seed = 0) => new Planner(method, cores) { Seed = seed }.Plan(table, Stop).Cost;
            double? HeldOut(Method method) => new Planner(method, cores).CrossValidate(table, folds, _ => Stop)?.Plan;
            double optimum = Cost(Method.Best), random = Enumerable.Range(0, draws).Average(seed => Cost(Method.Random, seed));
            double?[] costs = [Cost(Method.Hif), Cost(Method.Winners), random, HeldOut(Method.Best), HeldOut(Method.Winners)];
            rows.Add([$"{cores}", ResultTable.Spell(optimum), .. costs.Select(ResultTable.Spell)]);
            ratios.Add([$"{cores}", $"{optimum:F2}", .. costs.Select(cost => optimum > 0 ? $"{cost / optimum:F2}" : "-")]);
            Stop();
        }
        results.Write(rows);
        TextTable.Write(ratios, context.Output);
        return 0;
    }
}
