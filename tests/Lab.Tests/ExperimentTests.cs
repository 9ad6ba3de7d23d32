using System.Globalization;
using ActorSat.Lab.Experiments;
using ActorSat.Lab.Faults;
using ActorSat.Lab.Reports;
using ActorSat.Lab.Tables;
using ActorSat.Solver;

namespace ActorSat.Lab.Tests;

public sealed class ExperimentTests : IDisposable
{
    private const string Grid = """
        kind = sharing
        examples = ["miter:4"]
        workers = [2, 3]
        settings { engine.first-conflicts = 0, clock.round-ticks = 20000 }
        policies {
          none {}
          "=mine" { policy = all, pull-ticks = 20000, workers = [3] }
        }
        """;

    private static readonly string ShippedFolder = Path.Combine(AppContext.BaseDirectory, "experiments");

    private readonly Folder folder = new();

    public static TheoryData<string> Shipped =>
        [.. new DirectoryInfo(ShippedFolder).GetFiles("*.conf").Select(file => file.Name)];

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Shipped))]
    public void A_shipped_grid_reads_as_its_kind_without_other_files(string name)
    {
        var file = new ExperimentFile(Path.Combine(ShippedFolder, name));
        string kind = file.Root.Text("kind").TrimEnd('s');
        Assert.Equal($"{kind}Experiment", ExperimentKinds.Read(file).GetType().Name, ignoreCase: true);
    }

    [Fact]
    public void A_grid_gives_a_table_and_two_CSVs_and_resumes_to_the_same_bytes()
    {
        var (table, progress) = Run(Grid);
        Assert.Equal(3, progress.Length);
        Assert.Matches(@"(?m)^none +2 +1/1 +[\d.]+ +1.000 +0 +- +- +-\s*$", table);
        string runs = Text("r.csv"), edges = Text("r.edges.csv");
        Assert.Contains("\n'=mine,3,miter:4,0,UNSAT,", runs);
        Assert.Equal(6, edges.Split('\n').Count(line => line.StartsWith("'=mine,3,miter:4,0,", StringComparison.Ordinal)));

        Assert.Empty(Run(Grid).Progress);
        folder.Write("r.csv", runs[..^10]);
        var resumed = Run(Grid);
        Assert.StartsWith("[3/3]", Assert.Single(resumed.Progress));
        Assert.Equal((table, runs, edges), (resumed.Table, Text("r.csv"), Text("r.edges.csv")));

        Assert.Contains(
            "r.csv:4: this run of =mine had other settings", Refusal(Grid.Replace("pull-ticks = 2", "pull-ticks = 3")));
        Assert.Equal(runs, Text("r.csv"));
    }

    [Fact]
    public void An_answer_that_contradicts_the_list_is_wrong_and_a_changed_file_is_noticed()
    {
        folder.Write("a.cnf", "p cnf 1 2\n1 0\n-1 0\n");
        folder.Write("list.tsv", "file\tanswer\na.cnf\tSAT\n");
        Assert.Contains("WRONG: a.cnf none on 2", Run(Grid + "\ninstances = list.tsv", exitCode: 1).Table);
        folder.Write("a.cnf", "p cnf 1 1\n1 0\n");
        Assert.Contains("was on a different file", Refusal(Grid + "\ninstances = list.tsv"));
    }

    [Theory]
    [InlineData("name,age\nAda,36\n", "this is not a CSV of this kind")]
    [InlineData("notes", "this is not a CSV of this kind")]
    [InlineData("x,format\n1,actorsat-runs/2\n", "r.csv:2: the format 'actorsat-runs/2' needs a later release")]
    public void Another_file_is_not_overwritten(string contents, string message)
    {
        folder.Write("r.csv", contents);
        Assert.Contains(message, Refusal(Grid));
        Assert.Equal(contents, Text("r.csv"));
    }

    [Theory]
    [InlineData("kind = sharing", "kind = shearing", "g.conf:1: kind must be one of sharing, regret")]
    [InlineData("kind = sharing", "", "g.conf: kind is missing")]
    [InlineData("kind = sharing", "format = 2", "g.conf:1: format must be 1")]
    [InlineData("miter:4", "mitre:4", "g.conf:2: the example 'mitre:4' is not KIND:SIZE")]
    [InlineData("miter:4", "miter:99", "g.conf:2: the example 'miter:99' must have 2 to 32 bits")]
    [InlineData("examples = [\"miter:4\"]", "instances = absent.txt", "g.conf:2: ")]
    [InlineData("[2, 3]", "[2, 2]", "g.conf:3: workers must be a list of different numbers")]
    [InlineData("[2, 3]", "[2]\nseds = 2", "g.conf:4: there is no setting seds; did you mean seeds?")]
    [InlineData("[2, 3]", "[2]\nseeds 2", "g.conf:4: expected KEY = VALUE")]
    [InlineData("[2, 3]", "[2]\nseeds =", "g.conf:4: the value is missing")]
    [InlineData("first-conflicts = 0", "first-conflicts = -1", "g.conf:4: actorsat.engine.first-conflicts must be")]
    [InlineData("policies {", "policies {{", "g.conf:5: this bracket has no closing")]
    [InlineData("none {}", "nine {}", "g.conf:6: actorsat.sharing.policy must be one of")]
    [InlineData("none {}", "none = 3", "g.conf:6: policies.none is a group")]
    [InlineData("pull-ticks", "pull-tocks", "g.conf:7: there is no setting actorsat.sharing.policies.all.pull-tocks")]
    [InlineData("policy = all", "policy = all, reward = luck", "g.conf:7: actorsat.sharing.policies.all.reward must be one of")]
    public void A_broken_grid_is_refused_with_its_line(string right, string wrong, string message)
    {
        Assert.Contains(message, Refusal(Grid.Replace(right, wrong)));
        Assert.False(File.Exists(folder.PathOf("r.csv")));
    }

    [LinuxFact]
    public void A_formula_that_cannot_be_read_is_named()
    {
        File.CreateSymbolicLink(folder.PathOf("a.cnf"), "gone");
        Assert.Contains("a.cnf: cannot read: no such file", Refusal(Grid + "\ninstances = \".\""));
    }

    [Fact]
    public void A_folder_is_not_taken_for_a_missing_grid() =>
        Assert.Contains("not a directory", Assert.Throws<UserException>(() => new ExperimentFile(folder.Root)).Message);

    [LinuxFact]
    public void A_lock_that_cannot_be_made_is_named()
    {
        string path = folder.PathOf(new string('x', 250));
        Assert.Contains("-lock: cannot write", Assert.Throws<UserException>(() => LogFile.Claim(path, "test", [])).Message);
    }

    [Theory]
    [InlineData("settings.time-limit = 60d", 1, "time-limit may be at most 30 days")]
    [InlineData("seeds = 10000", 51, "the grid has 1020000 runs")]
    public void An_experiment_on_faults_has_limits(string setting, int formulas, string message)
    {
        folder.Write("p.conf", "faults {}");
        string examples = string.Join(',', Enumerable.Range(1, formulas).Select(holes => $"\"pigeons:{holes}\""));
        Assert.Contains(message, Refusal($"kind = faults\nplans = [p.conf]\nexamples = [{examples}]\n{setting}"));
    }

    [Fact]
    public void A_run_under_faults_fails_if_it_hangs_or_is_contradicted()
    {
        static Subject Listed(string name, Answer expected) => new(name, "", _ => null!) { Expected = expected };
        static FaultRun On(string instance, string answer) => new(instance, "plan", 0, "") { Answer = answer };
        List<Subject> subjects = [Listed("a", Answer.Unknown), Listed("b", Answer.Unsatisfiable)];
        List<FaultRun> sound = [On("a", FaultRun.Sat), On("a", FaultRun.Unknown), On("b", FaultRun.Unsat)];
        List<FaultRun> failed = [On("a", FaultRun.Unsat), On("a", FaultRun.Hang)];
        Assert.Equal(failed, FaultSummary.Failures(subjects, [.. sound, .. failed]));
        Assert.Single(FaultSummary.Failures(subjects, [On("b", FaultRun.Sat)]));
    }

    [Fact]
    public void No_regret_is_never_rounded_to_less_than_none()
    {
        Run("kind=regret\nworkers=[8,16]\nseeds=1\ngenerations=9\nfastest=1\npolicies.all {}");
        var curves = SavedResults.Read(folder.PathOf("r.csv")).Charts.Select(chart => chart.Views[0].Series[0]);
        Assert.Equal(Enumerable.Repeat<double?>(0, 18), curves.SelectMany(curve => curve.Y));
    }

    [Fact]
    public void The_portable_sine_is_the_sine() =>
        Assert.All(Enumerable.Range(-300, 600), step => Assert.Equal(Math.Sin(step * 0.37), SineRewards.Sin(step * 0.37), 1e-12));

    [Fact]
    public void Regret_is_the_loss_against_the_best_emitters()
    {
        // BESS stays with its one emitter, which is then its own threshold. Python gives the loss of the constant one.
        var options = Nodes.Configuration.SettingsReader.With("sharing.policy=bess", "sharing.policies.bess.emitters=1").Sharing;
        var waves = new SineRewards((1, 0), (0.5, 1), (0, 2));
        var regrets = Enumerable.Range(0, 20).Select(seed => waves.Regret(options, 3, new Solver.Numerics.Rng(seed))[^1]);
        Assert.Equal(0.0881975598, regrets.Min(), 1e-9);
    }

    [Fact]
    public void On_slow_waves_BESS_regrets_less_than_chance()
    {
        string table = Run(
            "kind=regret\nworkers=[8]\nseeds=20\ngenerations=50\nfastest=0.05\npolicies.bess {}\npolicies.random {}").Table;
        double[] regrets = [.. table.Split('\n')[1..3].Select(
            row => double.Parse(row.Split(' ', StringSplitOptions.RemoveEmptyEntries)[2], CultureInfo.InvariantCulture))];
        Assert.True(regrets[0] < 0.7 * regrets[1], table);
        Assert.Equal(101, File.ReadAllLines(folder.PathOf("r.csv")).Length);
    }

    private string Text(string name) => File.ReadAllText(folder.PathOf(name));

    private string Refusal(string grid) => Assert.Throws<UserException>(() => Run(grid)).Message;

    private (string Table, string[] Progress) Run(string grid, int exitCode = 0)
    {
        using StringWriter table = new(), progress = new();
        var experiment = ExperimentKinds.Read(new ExperimentFile(folder.Write("g.conf", grid)));
        Assert.Equal(
            exitCode, experiment.Run(new ExperimentContext(folder.PathOf("r.csv"), table, progress, CancellationToken.None)));
        return (table.ToString(), progress.ToString().Split('\n', StringSplitOptions.RemoveEmptyEntries));
    }
}
