using ActorSat.Nodes.Configuration;
using ActorSat.Solver;

namespace ActorSat.Nodes.Tests.Configuration;

public sealed class SettingsTests
{
    [Fact]
    public void The_engine_defaults_in_code_equal_those_in_hocon() => Assert.Equal(
        new EngineOptions(), EngineReader.Read(new Section([HoconFiles.BuiltIn("reference.conf")])["actorsat"]["engine"]));

    [Fact]
    public void Every_engine_option_has_a_setting_that_changes_it()
    {
        var defaults = new EngineOptions();
        foreach (var option in typeof(EngineOptions).GetProperties().Where(option => option.Name is not ("Seed" or "Techniques")))
        {
            object changed = option.GetValue(defaults) switch
            {
                bool flag => !flag,
                int number => number + 1,
                long number => number + 1,
                SearchModes modes => modes == SearchModes.Stable ? SearchModes.Focused : SearchModes.Stable,
                _ => throw new InvalidOperationException($"This test cannot vary {option.Name}."),
            };
            string key = System.Text.Json.JsonNamingPolicy.KebabCaseLower.ConvertName(option.Name);
            Assert.Equal(changed, option.GetValue(Engine($"engine.{key}={changed}")));
        }
    }

    [Fact]
    public void Every_technique_has_a_switch_of_its_own()
    {
        var defaults = new EngineOptions().Techniques;
        foreach (var technique in Enum.GetValues<Techniques>().Except([Techniques.None, Techniques.All]))
        {
            string key = $"engine.techniques.{technique.ToString().ToLowerInvariant()}";
            Assert.Equal(defaults & ~technique, Engine($"{key}=off").Techniques);
            Assert.Equal(defaults | technique, Engine($"{key}=on").Techniques);
        }
    }

    [Fact]
    public void By_default_there_are_no_limits()
    {
        var settings = SettingsReader.With();
        Assert.Equal((null, null, null), (settings.Workers, settings.TimeLimit, settings.MemoryLimitBytes));
    }

    [Fact]
    public void The_last_assignment_wins_with_or_without_the_prefix()
    {
        var settings = SettingsReader.With("workers=3", "actorsat.workers = 5", "memory-limit=2");
        Assert.Equal((5, 2L << 20), (settings.Workers, settings.MemoryLimitBytes));
    }

    [Theory]
    [InlineData("30", 30)]
    [InlineData("1.5s", 1.5)]
    [InlineData("200ms", 0.2)]
    [InlineData("10m", 600)]
    [InlineData("2 h", 7200)]
    public void Times_take_units(string text, double seconds) =>
        Assert.Equal(TimeSpan.FromSeconds(seconds), SettingsReader.With($"time-limit={text}").TimeLimit);

    [Fact]
    public void The_line_up_repeats_and_each_incarnation_has_its_own_seed()
    {
        var settings = SettingsReader.With(
            "engine.walk-effort=7", "configurations.mine.walk-effort=9", "configurations.bare.lucky=off",
            "line-up=[bare, mine]");
        var workers = Enumerable.Range(0, 3).Select(worker => settings.ConfigurationOf(worker, 0)).ToList();
        Assert.Equal([("bare", 7), ("mine", 9), ("bare", 7)], workers.Select(each => (each.Name, each.Options.WalkEffort)));
        Assert.Distinct(workers.Append(settings.ConfigurationOf(0, 1)).Select(each => each.Options.Seed));
        Assert.NotEqual(workers[0].Options.Seed, SettingsReader.With("seed=1").ConfigurationOf(0, 0).Options.Seed);
    }

    [Theory]
    [InlineData(0, 1000)]
    [InlineData(12, 1000)]
    [InlineData(24, 500)]
    [InlineData(60, 200)]
    [InlineData(256, 200)]
    public void The_least_effort_of_simplification_falls_with_many_workers(int workers, int effort)
    {
        var settings = SettingsReader.With("engine.least-effort=1000") with { FirstWorkers = workers };
        Assert.Equal(effort, settings.ConfigurationOf(0, 0).Options.LeastEffort);
    }

    [Theory]
    [InlineData("wokers=2", "actorsat.workers")]
    [InlineData("Workers=2", "actorsat.workers")]
    [InlineData("time_limit=2", "actorsat.time-limit")]
    [InlineData("engine.mode=stable", "actorsat.engine.modes")]
    [InlineData("engin.modes=stable", "actorsat.engine.modes")]
    [InlineData("engine.vivify=off", "actorsat.engine.techniques.vivify")]
    [InlineData("configurations.mine.luky=off", "actorsat.configurations.mine.lucky")]
    public void A_misspelt_setting_is_refused_with_the_right_one(string assignment, string meant) =>
        Assert.EndsWith($"; did you mean {meant}?", Refusal(assignment));

    [Theory]
    [InlineData("xylophone=1", "--set: there is no setting actorsat.xylophone")]
    [InlineData("workers", "--set: expected KEY=VALUE, not 'workers'")]
    [InlineData("engine..lucky=on", "--set: expected KEY=VALUE, not 'engine..lucky=on'")]
    [InlineData("workers=-1", "--set: actorsat.workers must be a whole number from 0 to 4096, not '-1'")]
    [InlineData("workers=1.5", "--set: actorsat.workers must be a whole number from 0 to 4096, not '1.5'")]
    [InlineData("workers=[1]", "--set: actorsat.workers must be a single value")]
    [InlineData("time-limit=NaN", "--set: actorsat.time-limit must be a time such as 30, 1.5s, 200ms or 10m, not 'NaN'")]
    [InlineData("engine.lucky=maybe", "--set: actorsat.engine.lucky must be on or off, not 'maybe'")]
    [InlineData("proof-format=frat", "--set: actorsat.proof-format must be one of binary, text, lrat, lrat-text, not 'frat'")]
    [InlineData("engine=fast", "--set: actorsat.engine is a group of settings, and takes no value")]
    public void A_bad_assignment_names_the_key_and_what_it_takes(string assignment, string message) =>
        Assert.Equal(message, Refusal(assignment));

    [Fact]
    public void A_line_up_names_only_configurations() => Assert.Contains("nimble is none", Refusal("line-up=[default, nimble]"));

    private static EngineOptions Engine(string assignment) =>
        SettingsReader.With(assignment, "line-up=[default]").LineUp[0].Options;

    private static string Refusal(string assignment) =>
        Assert.Throws<UserException>(() => SettingsReader.With(assignment)).Message;
}
