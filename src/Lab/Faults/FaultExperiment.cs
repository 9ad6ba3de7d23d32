using System.IO.Hashing;
using System.Text;
using ActorSat.Lab.Benchmarking;
using ActorSat.Lab.Experiments;
using ActorSat.Lab.Tables;
using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Faults;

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
        Array.ForEach(["seeds", "proof", "settings"], root.Allow);
        (path, subjects) = (file.Path, Subject.ReadAll(file));
        seeds = root.Has("seeds") ? root.Int("seeds", 1, 10_000) : 1;
        proof = !root.Has("proof") || root.Flag("proof");
        timeLimit = SettingsReader.Read([.. file.Settings("settings")]).TimeLimit ?? TimeSpan.FromMinutes(5);
        options = [.. file.Below("settings").Select(leaf => $"--set={string.Join('.', leaf.Key)}={Spell(leaf.Value)}")];
        foreach (string name in root.Texts("plans"))
        {
            string planPath = file.OriginOf("plans") == "--set" ? name : Path.Combine(Path.GetDirectoryName(path) ?? "", name);
            var plan = new Plan(Path.GetFileNameWithoutExtension(name), planPath, FaultPlanReader.Read(planPath));
            if (!plans.Exists(each => each.Name == plan.Clean.Name && each.Path is null))
                plans.Add(plan.Clean);
            plans.Add(plan);
        }
        if (plans.Count == 0 || plans.DistinctBy(plan => plan.Name).Count() < plans.Count)
            throw root.Refusal("plans", "a list of one or more fault plans with different names");
    }

    public static ResultTable TableAt(string path) => new(path, "actorsat-faults/1", FaultRun.Columns);

    public int Run(ExperimentContext context)
    {
        string?[] inputs = [path, .. subjects.Select(subject => subject.Path), .. plans.Select(plan => plan.Path)];
        using var claim = LogFile.Claim(context.CsvPath, "experiment", inputs.OfType<string>());
        var table = TableAt(context.CsvPath);
        List<FaultRun> recorded = [.. table.Read().Select(FaultRun.Parse)], runs = [];
        table.Write(recorded.Select(run => run.Cells));
        int total = subjects.Count * seeds * plans.Count;
        string folder = Scratch.CreateIn(Path.GetTempPath());
        try
        {
            foreach (var subject in subjects)
            {
                var trial = new Lazy<FaultTrial>(() =>
                    new(subject.Load(context.Cancellation), folder) { Options = options, TimeLimit = timeLimit, Proof = proof });
                foreach (var (seed, plan) in Enumerable.Range(0, seeds).SelectMany(seed => plans.Select(plan => (seed, plan))))
                {
                    context.Advanced((double)runs.Count / total);
                    var wanted = new FaultRun(subject.Name, plan.Name, seed, Fingerprint(subject, plan));
                    var run = recorded.Find(each => each.Key == wanted.Key);
                    if (run is null)
                    {
                        run = trial.Value.Run(wanted, plan.FileIn(folder), context.Cancellation);
                        table.Append(run.Cells);
                        context.Progress.WriteLine($"[{runs.Count + 1}/{total}] {run}");
                    }
                    runs.Add(run);
                }
            }
        }
        finally
        {
            Scratch.Delete(folder);
        }
        return Summarise(runs, context.Output);
    }

    private static string Spell(Akka.Configuration.Hocon.HoconValue value) => value.IsArray()
        ? $"[{string.Join(',', value.GetArray().Select(item => HoconText.Quote(item.GetString() ?? "")))}]"
        : value.GetString() ?? "";

    // The letter keeps a spreadsheet from taking it for a number.
    private string Fingerprint(Subject subject, Plan plan) => "x" + Convert.ToHexStringLower(XxHash64.Hash(Encoding.UTF8.GetBytes(
        string.Join('\n', [subject.Fingerprint, $"{proof}", .. options, plan.Description]))));

    private int Summarise(List<FaultRun> runs, TextWriter output)
    {
        TextTable.Write(
        [
            ["plan", "solved", "checked", "faults", "recoveries", "slowest recovery (s)", "seconds", "slowdown"],
            .. plans.Select(plan => Row(plan, runs)),
        ], output);
        var failures = runs.FindAll(run => run.Answer is FaultRun.Wrong or FaultRun.Hang or FaultRun.Error || Contradicted(run));
        failures.ForEach(run => output.WriteLine($"FAILED: {run}"));
        return failures.Count > 0 ? 1 : 0;

        bool Contradicted(FaultRun run) => (run.Answer, subjects.Find(subject => subject.Name == run.Instance)!.Expected) switch
        {
            (FaultRun.Sat, Answer.Unsat) or (FaultRun.Unsat, Answer.Sat) => true,
            (FaultRun.Unsat, _) => runs.Exists(other => other.Instance == run.Instance && other.Answer == FaultRun.Sat),
            _ => false,
        };
    }

    /// <summary>The slowdown is the geometric mean of the ratios to the clean run of the same formula and seed.</summary>
    private static string[] Row(Plan plan, List<FaultRun> all)
    {
        var runs = all.FindAll(run => run.Plan == plan.Name);
        double[] ratios =
        [
            .. from run in runs
               join clean in all on (run.Instance, run.Seed) equals (clean.Instance, clean.Seed)
               where clean.Plan == plan.Clean.Name && run.Solved && clean.Solved
               select Math.Log(run.Seconds / clean.Seconds),
        ];
        return
        [
            BenchSummary.Printable(plan.Name), $"{runs.Count(run => run.Solved)}/{runs.Count}",
            $"{runs.Count(run => run.Checked)}", $"{runs.Sum(run => run.Faults)}", $"{runs.Sum(run => run.Recoveries)}",
            runs.Exists(run => run.Recoveries > 0) ? $"{runs.Max(run => run.SlowestRecovery):F2}" : "-",
            $"{runs.Average(run => run.Seconds):F2}", ratios.Length > 0 ? $"{Math.Exp(ratios.Average()):F2}" : "-",
        ];
    }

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
