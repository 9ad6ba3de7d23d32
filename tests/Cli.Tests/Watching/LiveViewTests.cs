using ActorSat.Cli.Watching;
using ActorSat.Lab.Tests.Reports;
using ActorSat.Nodes.Runtime;
using ActorSat.Protocol;

namespace ActorSat.Cli.Tests.Watching;

public sealed class LiveViewTests
{
    private readonly StagedRun run = new();

    [Fact]
    public void A_worker_has_a_row_and_its_fate_is_told()
    {
        StartWorkers(workers: 3, perNode: 2);
        run.Change(2, departure: Departure.Crashed, node: "node1");

        Assert.Equal(
            [
                "0:02 of 1:00  9 MB  searching  a.cnf",
                "1,000 variables left  90.0k conflicts at 30.0k/s",
                "worker  node   config   conflicts/s  in  out  pulls from",
                "     0  node0  default        15.0k   7    0  2 1",
                "     1  node0  default        15.0k   7    0  3 2",
                "     2  node1  default            -   7    0  (crashed)",
                "0:00  workers 0-1 joined on node0",
                "0:00  worker 2 joined on node1",
                "0:02  worker 2 crashed on node1",
            ],
            Draw(79, 23).Select(line => System.Text.RegularExpressions.Regex.Replace(line.TrimEnd(), @"\d+ MB", "9 MB")));
    }

    [Fact]
    public void The_time_left_counts_from_when_the_workers_began_and_refuted_cubes_leave_the_view()
    {
        run.Now = 100;
        run.Change(0);
        run.Now = 130;
        run.Board.Splitting(new SplitProgress(0.25, 3, TimesLeft: 3, UsersCubes: true));
        Assert.Equal("25.0% of the cubes closed  3 workers have cubes  about 1:30 left", Draw(79, 23)[2].TrimEnd());

        run.Board.Splitting(new SplitProgress(1, 0, null, UsersCubes: true));

        Assert.DoesNotContain("closed", string.Concat(Draw(79, 23)));
    }

    [Theory]
    [InlineData(0.9999999999999999, null, "99.9% of the space closed, 1 worker has cubes")]
    [InlineData(1, null, "100.0% of the space closed, 1 worker has cubes")]
    [InlineData(0.5, double.NaN, "50.0% of the space closed, 1 worker has cubes")]
    [InlineData(0.5, 86_400.0, "50.0% of the space closed, 1 worker has cubes, about 10 days left")]
    [InlineData(0, double.PositiveInfinity, "0.0% of the space closed, 1 worker has cubes, over a year left")]
    public void An_open_share_is_never_whole_and_any_estimate_is_short(double share, double? timesLeft, string text) =>
        Assert.Equal(text, string.Join(", ", SplitText.Parts(new SplitProgress(share, 1, timesLeft, false), searched: 10)));

    [Fact]
    public void Many_workers_fold_to_a_row_a_node_and_many_nodes_to_one_more_row()
    {
        StartWorkers(workers: 256, perNode: 8);

        string[] lines = Draw(79, 23);

        Assert.Matches(@"^node0 +8 +120k +56 +0 +0-7 *$", lines[3]);
        Assert.Matches(@"^17 more nodes +136 +2.0M +952 +0 +120-255 *$", lines[18]);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(40)]
    public void No_window_is_overrun_and_names_stay_text(int workers)
    {
        StartWorkers(workers, perNode: 2, node: "[red]\e[2J\u009b\n節点節点節点節点節点節点");

        for (int width = 0; width < 90; width++)
        {
            string[] lines = Draw(width, height: width % 25, name: "\e]0;x\a[/] é.cnf");
            Assert.InRange(lines.Length, 0, width % 25);
            Assert.All(lines, line => Assert.InRange(Canvas.WidthOf(line), 0, width));
            Assert.DoesNotContain(string.Concat(lines), char.IsControl);
        }
        Assert.Contains("[red]?[2J??", Draw(79, 23)[3]);
    }

    [Fact]
    public void Time_left_follows_the_pace_and_not_what_was_resumed()
    {
        double share = 0.5;
        var meter = new Meter("20 runs", () => share);
        Assert.EndsWith(" 50%  -:-- left", meter.Text(now: 1, width: 79));

        share = 0.75;
        meter.Text(now: 101, width: 79);

        Assert.Equal("20 runs [######################........]  75%  1:30 left", meter.Text(now: 111, width: 79));
        Assert.Equal("20 runs  75%  1:30 left", meter.Text(now: 111, width: 26));
    }

    [Theory]
    [InlineData(9999.4, "9999")]
    [InlineData(9999.5, "10.0k")]
    [InlineData(99_960, "100k")]
    [InlineData(999_600, "1.0M")]
    [InlineData(long.MaxValue, "9.2E")]
    public void A_count_takes_five_characters_at_most(double count, string text) => Assert.Equal(text, Figures.Short(count));

    private void StartWorkers(int workers, int perNode, string node = "node")
    {
        for (int id = 0; id < workers; id++)
            run.Change(id, node: $"{node}{id / perNode}");
        run.Now = 2;
        for (int id = 0; id < workers; id++)
            run.Hear(id, conflicts: 30_000, pulls: new() { [id + 1] = 5, [id + 2] = 9 });
    }

    private string[] Draw(int width, int height, string name = "a.cnf")
    {
        var canvas = new Canvas(width, height, colourless: true);
        new RunPanel(name, TimeSpan.FromMinutes(1), run.Board).Draw(canvas);
        return canvas.Lines();
    }
}
