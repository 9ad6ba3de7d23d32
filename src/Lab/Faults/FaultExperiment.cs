using ActorSat.Lab.Benchmarking;
using ActorSat.Lab.Experiments;
using ActorSat.Lab.Tables;
using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Faults;
using ActorSat.Solver;
using ActorSat.Solver.Formats;

namespace ActorSat.Lab.Faults;

/// <summary>
/// Solves every formula under every fault plan and seed, on a local cluster of real processes, and once more for each
/// seed on the same cluster with no faults.
/// </summary>
internal sealed class FaultExperiment : IExperiment
{
    private readonly string path;
    private readonly List<Subject> subjects;
    private readonly List<Plan> plans = [];
    private readonly string[] options;
    private readonly TimeSpan timeLimit;
    private readonly int seeds;
    private readonly bool proof;

    public FaultExperiment(ExperimentFile file)
    {
        var root = file.Root;
        Array.ForEach(["proof", "settings"], root.Allow);
        (path, subjects) = (file.Path, Subject.ReadAll(file));
        proof = !root.Has("proof") || root.Flag("proof");
        timeLimit = SettingsReader.Read([.. file.Settings("settings")]).TimeLimit ?? TimeSpan.FromMinutes(5);
        if (timeLimit > Launch.LongestLimit)
            throw new UserException($"{path}: settings.time-limit may be at most {Launch.LongestLimit.Days} days");
        options = [.. file.Below("settings").Select(leaf => $"--set={string.Join('.', leaf.Key)}={Spell(leaf.Value)}")];
        foreach (string name in root.Texts("plans"))
        {
            string planPath = file.PathAt("plans", name);
            var plan = new Plan(Path.GetFileNameWithoutExtension(name), planPath, FaultPlanReader.Read(planPath));
            if (!plans.Exists(each => each.Name == plan.Clean.Name && each.Path is null))
                plans.Add(plan.Clean);
            plans.Add(plan);
        }
        if (plans.Count == 0 || plans.DistinctBy(plan => plan.Name).Count() < plans.Count)
            throw root.Refusal("plans", "a list of one or more fault plans with different names");
        seeds = Grid.ReadSeeds(file, (long)subjects.Count * plans.Count);
    }

    public static ResultTable TableAt(string path) => new(path, "actorsat-faults/1", FaultRun.Columns);

    public int Run(ExperimentContext context)
    {
        string?[] inputs = [path, .. subjects.Select(subject => subject.Path), .. plans.Select(plan => plan.Path)];
        using var claim = LogFile.Claim(context.CsvPath, "experiment", inputs.OfType<string>());
        var table = TableAt(context.CsvPath);
        List<FaultRun> recorded = [.. table.Read().Select(FaultRun.Parse)];
        table.Write(recorded.Select(run => run.Cells));
        var runs = Scratch.Within("actorsat-faults-", folder => Complete(recorded, table, folder, context));

        TextTable.Write(FaultSummary.Table(plans.Select(plan => (plan.Name, plan.Clean.Name)), runs), context.Output);
        var failures = FaultSummary.Failures(subjects, runs);
        failures.ForEach(run => context.Output.WriteLine($"FAILED: {run}"));
        return failures.Count > 0 ? 1 : 0;
    }

    /// <summary>All runs of the grid. Those that are not recorded are made, and added to the table.</summary>
    private List<FaultRun> Complete(List<FaultRun> recorded, ResultTable table, string folder, ExperimentContext context)
    {
        var known = recorded.ToLookup(run => run.Key);
        int total = subjects.Count * seeds * plans.Count;
        List<FaultRun> runs = [];
        foreach (var subject in subjects)
        {
            FaultTrial? trial = null;
            foreach (var (seed, plan) in Enumerable.Range(0, seeds).SelectMany(_ => plans, (seed, plan) => (seed, plan)))
            {
                context.Advanced((double)runs.Count / total);
                var wanted = new FaultRun(subject.Name, plan.Name, seed, Fingerprint(subject, plan));
                if (known[wanted.Key].FirstOrDefault() is not { } run)
                {
                    trial ??= new FaultTrial(subject.Load(context.Cancellation), folder, options, timeLimit, proof);
                    run = trial.Run(wanted, plan.FileIn(folder), context.Cancellation);
                    table.Append(run.Cells);
                    context.Progress.WriteLine($"[{runs.Count + 1}/{total}] {run}");
                }
                runs.Add(run);
            }
        }
        return runs;
    }

    private static string Spell(Akka.Configuration.Hocon.HoconValue value) => value.IsArray()
        ? $"[{string.Join(',', value.GetArray().Select(item => HoconText.Quote(item.GetString() ?? "")))}]"
        : value.GetString() ?? "";

    private string Fingerprint(Subject subject, Plan plan) =>
        Checksum.ForFaultTableV1([subject.Fingerprint, proof, .. options, plan.Description]);

    /// <summary>A plan from a file, or with no path the clean one for a size of cluster.</summary>
    private sealed record Plan(string Name, string? Path, FaultPlan Content)
    {
        public Plan Clean => Content.Nodes == 0
            ? new("clean", null, new FaultPlan(0, 0, 1, []))
            : new($"clean-{Content.Nodes}x{Content.NodeWorkers}", null, new FaultPlan(0, Content.Nodes, Content.NodeWorkers, []));

        public string Description => $"{Content.Seed} {Content.Nodes} {Content.NodeWorkers} {string.Join(' ', Content.Rules)}";

        public string FileIn(string folder)
        {
            string file = Path ?? System.IO.Path.Combine(folder, "clean.conf");
            if (Path is null)
                File.WriteAllText(file, $"nodes = {Content.Nodes}\nnode-workers = {Content.NodeWorkers}\nfaults {{}}\n");
            return file;
        }
    }
}
