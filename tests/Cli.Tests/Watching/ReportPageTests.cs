using System.Text.RegularExpressions;
using ActorSat.Lab.Reports;
using ActorSat.Lab.Tests.Reports;

namespace ActorSat.Cli.Tests.Watching;

/// <summary>Has the real command write each kind of report, and opens it in Chromium.</summary>
public sealed class ReportPageTests(Browser browser) : IClassFixture<Browser>, IDisposable
{
    private const string Markup = "<b>a&amp;<img src=x>";
    private const string Page = "report.html";

    private static readonly string[] Comparisons = ["Cactus plot", "Against a peer", "Speed-up"];

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [BrowserFact]
    public async Task A_run_shows_its_sharing_progress_and_workers_and_so_do_its_statistics()
    {
        File.Move(workspace.PathOf(workspace.Generate("miter", 8)), workspace.PathOf($"{Markup}.cnf"));

        var visit = await WriteAndOpenAsync(
            $"{Markup}.cnf", "--workers=4", "--sharing=bess", "--deterministic", "--set=clock.limit-ticks=14000000", "--stats=s",
            Workspace.NoSpecialists);

        Assert.Subset(visit.Charts.ToHashSet(), new HashSet<string>
        {
            "Sharing graph", "Alive and sleeping emitters", "Acceptance rate", "Exploration entropy", "Remaining variables",
            "Work done", "Memory", "Workers",
        });
        Assert.Contains(Markup, visit.Text);
        visit = await WriteAndOpenAsync("report", "s");
        Assert.Subset(visit.Charts.ToHashSet(), new HashSet<string>
        {
            "Sharing graph", "Search modes", "Work done", "Acceptance rate", "Exploration entropy",
        });
        Assert.Contains("supplied (% of clauses used)", visit.Text);
    }

    [BrowserFact]
    public async Task An_easy_formula_says_what_there_is_no_chart_of()
    {
        var visit = await WriteAndOpenAsync(workspace.Write("easy.cnf", "p cnf 2 1\n1 2 0\n"));

        Assert.Contains("Work done", visit.Charts);
        Assert.Contains("Not drawn: Sharing graph.No worker pulled from another.", visit.Text);
    }

    [BrowserFact]
    public async Task A_day_with_256_workers_is_a_few_megabytes()
    {
        ReportFile.Write(workspace.PathOf(Page), StagedRun.WholeDay());

        Assert.InRange(new FileInfo(workspace.PathOf(Page)).Length, 2_000_000, 4_000_000);
        Assert.Equal(10, (await OpenAsync()).Charts.Length);
    }

    [BrowserFact]
    public async Task A_benchmark_shows_its_solvers_by_name_and_its_table_makes_a_portfolio()
    {
        workspace.Write("a.cnf", "p cnf 1 1\n1 0\n");
        workspace.Write("b.cnf", "p cnf 1 1\n-1 0\n");

        var visit = await WriteAndOpenAsync(
            "bench", ".", "--solver=<b>&amp;@1=sh -c 'exit 10' {}", "--solver=<b>&amp;@2=sh -c 'exit 10' {}",
            "--solver=silent=true {}");

        Assert.Equal(Comparisons, visit.Charts);
        // In the legend of the speed-up, which only Plotly writes.
        Assert.Contains("<b>&amp;linear from 1", visit.Text);
        Assert.Equal(
            ["Plan cost by cores", "The plan", "Cactus plot", "Against a peer"],
            (await WriteAndOpenAsync("portfolio", "bench.csv", "--cores=2")).Charts);
        workspace.Write("plan.json", (await workspace.RunAsync("portfolio", "bench.csv", "--cores=2", "--json")).Output);
        Assert.Equal(["The plan", "Cost"], (await WriteAndOpenAsync("report", "plan.json")).Charts);
    }

    [BrowserFact]
    public async Task Each_kind_of_experiment_has_its_charts()
    {
        workspace.Write("runs.csv", "instance,x,y\na,1,9\nb,8,2\n");

        await ExperimentAsync("sharing", "examples = [\"miter:6\"], workers = [2, 4], policies { gossip {} }",
            [.. Comparisons, "Sharing graph"]);
        await ExperimentAsync("regret", "workers = [8], generations = 9, seeds = 2, fastest = 1, policies { bess {}, random {} }",
            ["Regret with 8 workers"]);
        await ExperimentAsync("portfolio", "runs = runs.csv, cutoff = 10, cores = 2, draws = 2, folds = 2",
            ["Plan cost by cores"]);
        await ExperimentAsync("backtracking",
            "classes = [E], orderings = [max-degree, min-domain], seeds = 2, cores = 2, cutoff-ticks = 1000000, "
            + "forward-checking = off, folds = 2",
            ["Plan cost by cores", .. Comparisons]);
        workspace.Write("faults.csv", """
            instance,plan,seed,fingerprint,answer,checked,seconds,faults,recoveries,slowest_recovery,note,format
            miter:7,clean,0,x1,unsat,yes,2.5,0,0,0,,actorsat-faults/1
            miter:7,storm,0,x2,unsat,yes,4.25,9,2,1.5,,actorsat-faults/1

            """);
        Assert.Equal(["Cactus plot", "Against a peer", "Recovery"], (await WriteAndOpenAsync("report", "faults.csv")).Charts);
    }

    [BrowserFact]
    public async Task The_check_notices_an_error_a_request_and_an_empty_chart()
    {
        var beyondItsAxis = Chart.Of("Lost", "", new Axis("x") { Most = 1 }, new Axis("y"), Mark.Line, [new Point(9, 1)]);
        ReportFile.Write(workspace.PathOf(Page), new Report("", [], [beyondItsAxis], []));
        string page = workspace.Read(Page).Replace("<body>", "<body><img src=missing.png><script>throw Error('thrown')</script>");
        workspace.Write("guarded.html", page);
        workspace.Write("open.html", Regex.Replace(page, "<meta http-equiv.*", ""));

        string guarded = string.Join('\n', (await browser.OpenAsync(workspace.PathOf("guarded.html"))).Faults);
        string open = string.Join('\n', (await browser.OpenAsync(workspace.PathOf("open.html"))).Faults);

        Assert.Matches("console: .*Content Security Policy", guarded);
        Assert.DoesNotContain("thrown", guarded);
        Assert.Matches("exception: .*thrown", open);
        Assert.Matches("request: .*missing.png", open);
        Assert.Contains("empty: Lost", open);
    }

    private async Task ExperimentAsync(string kind, string keys, string[] charts)
    {
        var visit = await WriteAndOpenAsync("experiment", workspace.Write($"{kind}.conf", $"kind = {kind}, {keys}"));
        Assert.Equal(charts, visit.Charts);
    }

    private async Task<Visit> WriteAndOpenAsync(params string[] arguments)
    {
        File.Delete(workspace.PathOf(Page));
        var run = await workspace.RunAsync([.. arguments, "--report", Page]);
        Assert.True(run.ExitCode != 1 && File.Exists(workspace.PathOf(Page)), $"{run}");
        return await OpenAsync();
    }

    private async Task<Visit> OpenAsync()
    {
        var visit = await browser.OpenAsync(workspace.PathOf(Page));
        Assert.True(visit.Faults.Length == 0, string.Join('\n', visit.Faults));
        return visit;
    }
}
