using System.Text.Json.Nodes;
using ActorSat.Lab.Faults;
using ActorSat.Lab.Reports;
using ActorSat.Solver;

namespace ActorSat.Lab.Tests.Reports;

public sealed class SavedResultsTests : IDisposable
{
    private static readonly string VersionOne = Path.Combine(AppContext.BaseDirectory, "Reports", "report-1.json");

    private readonly Folder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Version_one_is_read_with_nothing_lost()
    {
        var again = JsonNode.Parse(ReportJson.Write(SavedResults.Read(VersionOne)));

        Assert.True(JsonNode.DeepEquals(JsonNode.Parse(File.ReadAllText(VersionOne)), again), again!.ToString());
    }

    [Fact]
    public void Deeply_nested_json_is_refused_with_its_line()
    {
        string json = $"{{\n\"x\": {new string('[', 100_000)}";
        Assert.Equal(
            "a.json:2: JSON may be nested at most 64 deep",
            Assert.Throws<UserException>(() => ReportJson.Read(json, "a.json")).Message);
    }

    [Theory]
    [InlineData("report/1", "report/2", "cannot draw the format 'actorsat-report/2'")]
    [InlineData("\"Hexagons\"", "\"Blobs\"", ":12: the JSON is cut short, or has a wrong or missing value at $.report.charts[0]")]
    [InlineData("\"title\": \"miter.cnf\",", "", "missing value at $.report")]
    [InlineData("\"y\": [1], \"values\"", "\"y\": [2], \"values\"", "chart 1 has a part missing")]
    [InlineData("[3, 2.5]", "[3]", "chart 2 has a part missing")]
    [InlineData("[3, 2.5]", "[3, 1e999]", "chart 2 has a part missing, a huge number")]
    [InlineData("\"most\": 3", "\"most\": -1e999", "chart 2 has a part missing, a huge number")]
    [InlineData("\"most\": 3", "\"names\": [null]", "chart 2 has a part missing")]
    [InlineData(", \"until\": [3, 2.5]", "", "chart 2 has a part missing")]
    [InlineData("\"charts\": [", "\"charts\": [null,", "chart 1 has a part missing")]
    [InlineData("\"local\"]]", "null]]", "a row of the table is null")]
    public void A_damaged_report_is_refused_with_its_place(string text, string replacement, string cause) =>
        AssertRefused(File.ReadAllText(VersionOne).Replace(text, replacement), cause);

    [Theory]
    [InlineData("", "holds no results")]
    [InlineData("p cnf 1 1\n1 0\n", "holds no results")]
    [InlineData("instance,algorithm,time\na,b,1\n", "'actorsat portfolio --report' draws other tables")]
    [InlineData("{\"name\": 1}", "holds no results")]
    [InlineData("{\"format\": \"actorsat-stats/1\", \"result\"", "cut short")]
    [InlineData("{\"format\": \"actorsat-stats/1\", \"result\": \"\", \"wallSeconds\": 1, \"workers\": [null]}", "is null")]
    [InlineData("format,instance\nactorsat-bench/2,a\n", "cannot draw the format 'actorsat-bench/2'")]
    [InlineData("asker,format\n1,actorsat-edges/1\n", "give the CSV of its runs")]
    [InlineData("policy,workers,generation,mean_regret,format\nm1,8,x,1,actorsat-regret/1\n", ":2: 'x' in column 3")]
    public void Other_files_are_refused_with_the_cause(string text, string cause) => AssertRefused(text, cause);

    [Fact]
    public void A_run_under_faults_that_was_made_again_takes_the_place_of_the_old_one()
    {
        var old = new FaultRun("a.cnf", "churn", 0, "x1") { Answer = FaultRun.Sat, Seconds = 9 };
        FaultExperiment.TableAt(folder.PathOf("saved")).Write([old.Cells, (old with { Fingerprint = "x2", Seconds = 2 }).Cells]);
        Assert.Equal([2], SavedResults.Read(folder.PathOf("saved")).Charts[0].Views[0].Series[0].Y);
    }

    private void AssertRefused(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<UserException>(() => SavedResults.Read(folder.Write("saved", text))).Message);
}
