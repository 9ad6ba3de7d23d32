namespace ActorSat.Cli.Tests;

public sealed class ProfileTests : IDisposable
{
    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public async Task A_profile_accounts_for_every_tick_and_changes_no_search()
    {
        string[] run = [workspace.Generate("miter", 6), "--workers", "2", "--deterministic", Workspace.NoSpecialists];
        var plain = await workspace.RunAsync([.. run, "--stats", "plain.json"]);
        var profiled = await workspace.RunAsync([.. run, "--stats", "profiled.json", "--profile"]);

        Expect.Status("UNSATISFIABLE", profiled);
        Assert.Matches(@"(?m)^c search +\d+\.\d{3} +\d+\.\d% +\d+\nc   propagate ", profiled.Output);
        Assert.DoesNotContain("propagate", plain.Output);
        var (before, after) = (workspace.ReadJson("plain.json"), workspace.ReadJson("profiled.json"));
        Assert.Equal(before.GetProperty("spanTicks").GetInt64(), after.GetProperty("spanTicks").GetInt64());
        Assert.All(after.GetProperty("workers").EnumerateArray(), worker =>
        {
            var activities = worker.GetProperty("profile").EnumerateObject().Select(activity => activity.Value).ToList();
            Assert.Equal(worker.GetProperty("ticks").GetInt64(), activities.Sum(each => each.GetProperty("ticks").GetInt64()));
            double seconds = activities.Sum(each => each.GetProperty("seconds").GetDouble());
            Assert.InRange(seconds, 1e-6, after.GetProperty("wallSeconds").GetDouble());
        });
    }
}
