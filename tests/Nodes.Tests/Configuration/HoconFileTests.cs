using System.Text;
using ActorSat.Nodes.Configuration;
using ActorSat.Solver;

namespace ActorSat.Nodes.Tests.Configuration;

public sealed class HoconFileTests : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("actorsat-test-");

    [Theory]
    [InlineData("actorsat.workers = 3")]
    [InlineData("actorsat { workers: 3 }")]
    [InlineData("{ \"actorsat\": { \"workers\": 3 } }")]
    [InlineData("# it's a \"comment {\nactorsat {\n  workers = 3 // and ${another\n}\n")]
    [InlineData("actorsat {\r\n\tworkers = 3\r\n}\r\n")]
    [InlineData("actorsat.workers = 1\nactorsat { seed = 2, workers = 3 }")]
    [InlineData("actorsat.workers = 3\nactorsat.workers = ${?ACTORSAT_TEST_UNSET}\n")]
    public void Each_way_to_write_a_setting_is_read(string text) => Assert.Equal(3, Read(Write("a.conf", text)).Workers);

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    public void A_byte_order_mark_is_understood(string encoding)
    {
        string path = Write("a.conf", "");
        File.WriteAllText(path, "actorsat.workers = 3", Encoding.GetEncoding(encoding));
        Assert.Equal(3, Read(path).Workers);
    }

    [Fact]
    public void An_empty_file_changes_nothing() => Assert.Null(Read(Write("a.conf", "# nothing\n")).Workers);

    [Fact]
    public void Later_files_win_and_keep_the_rest()
    {
        var settings = Read(Write("a.conf", "actorsat { workers = 3, seed = 4 }"), Write("b.conf", "actorsat.workers = 5"));
        Assert.Equal((5, 4L), (settings.Workers, settings.Seed));
    }

    [Fact]
    public void An_include_is_found_beside_the_file_that_names_it()
    {
        folder.CreateSubdirectory("parts");
        Write("parts/seed.conf", "actorsat.seed = 4\n");
        Write("parts/base.conf", "include \"seed.conf\"\nactorsat { workers = 3, memory-limit = 1 }\n");
        var settings = Read(Write("a.conf", "include \"parts/base.conf\"\nactorsat.workers = 5\n"));
        Assert.Equal((5, 4L, 1L << 20), (settings.Workers, settings.Seed, settings.MemoryLimitBytes));
    }

    [Fact]
    public void An_environment_variable_is_filled_in()
    {
        Environment.SetEnvironmentVariable("ACTORSAT_TEST_WORKERS", "7");
        Assert.Equal(7, Read(Write("a.conf", "actorsat.workers = ${ACTORSAT_TEST_WORKERS}")).Workers);
    }

    [Fact]
    public void Akka_settings_pass_through() => Assert.Equal(
        9, Read(Write("a.conf", "akka.scheduler.ticks-per-wheel = 9")).Akka.GetInt("akka.scheduler.ticks-per-wheel"));

    [Theory]
    [InlineData("\nactorsat {\n  workers = 3\n", "a.conf:2: this bracket has no closing '}'")]
    [InlineData("actorsat.workers = 3\n}\n", "a.conf:2: this '}' closes nothing")]
    [InlineData("actorsat {\nline-up = [default\n}", "a.conf:3: this '}' closes nothing")]
    [InlineData("\n\nactorsat.seed = \"3\n", "a.conf:3: this line has a quotation mark that is not closed")]
    [InlineData("\nactorsat.seed = ${ACTORSAT_TEST_UNSET}", "a.conf:2: the environment variable ACTORSAT_TEST_UNSET is not set")]
    [InlineData("actorsat.seed = 1\n\u0001", "a.conf:2: this is not a text file")]
    [InlineData("actorsat.workers = many", "a.conf: actorsat.workers must be a whole number")]
    [InlineData("actorsat.wokers = 3", "a.conf: there is no setting actorsat.wokers; did you mean actorsat.workers?")]
    [InlineData("workers = 3", "a.conf: there is no setting workers; did you mean actorsat.workers?")]
    [InlineData("include \"missing.conf\"", "missing.conf: cannot read: no such file")]
    [InlineData("include \"a.conf\"", "a.conf: more than 100 includes; does a file include itself?")]
    public void A_fault_is_named_with_its_place(string text, string message) => Assert.Contains(message, Refusal(text));

    [Fact]
    public void A_file_that_holds_no_settings_is_not_quoted_whole()
    {
        Assert.EndsWith("there is no setting p cnf 2 2...", Refusal("p cnf 2 2\n1 2 0\n-1 0\n"), StringComparison.Ordinal);
        Assert.EndsWith($" {new string('x', 60)}...", Refusal($"{new string('x', 1000)} = 1"), StringComparison.Ordinal);
    }

    [Fact]
    public void Deep_nesting_is_refused_before_it_overflows_the_stack()
    {
        Assert.Contains("nested at most", Refusal(string.Concat(Enumerable.Repeat("a {\n", 100_000))));
        Assert.Contains("nested at most", Refusal(string.Concat(Enumerable.Repeat("a.", 100_000)) + "a = 1"));
    }

    [Theory]
    [InlineData("akka.\n", "a.\n", "a.conf:65: settings may be nested at most 64 deep")]
    [InlineData("akka.", "a.,", "a.conf:1: settings may be nested at most 64 deep")]
    [InlineData("akka.", "=a.\n", "nested at most")]
    [InlineData("akka.", "a { b }\n", "nested at most")]
    [InlineData("akka.", "a { b. }\n", "nested at most")]
    [InlineData("akka.", "a{b==c}\n", "nested at most")]
    [InlineData("akka.x = ", "[", "nested at most")]
    [InlineData("", "akka.a=1\n", "a.conf:10001: settings may have at most 10000 keys")]
    [InlineData("", "a", "a.conf:1: a key may have at most 4096 characters")]
    public void Text_that_repeats_is_refused_at_a_limit(string start, string repeated, string message) =>
        Assert.Contains(message, Refusal(start + string.Concat(Enumerable.Repeat(repeated, 100_000)) + "b = 1"));

    [Theory]
    [InlineData("[a*]", '*')]
    [InlineData("[a, =]", '=')]
    [InlineData("[[@]]", '@')]
    public void A_list_that_the_parser_would_never_finish_is_refused(string list, char symbol) =>
        Assert.Contains($"a.conf:2: an item of a list that has a '{symbol}'", Refusal($"\nakka.x = {list}"));

    [Fact]
    public void An_absent_optional_value_takes_no_bracket_with_it() =>
        Assert.Equal(3, Read(Write("a.conf", "actorsat { workers = 3 } actorsat.seed = ${?ACTORSAT_TEST_UNSET}")).Workers);

    [Fact]
    public void Includes_add_up_their_depth()
    {
        static string Nested(int depth, string inner) =>
            string.Concat(Enumerable.Repeat("akka {\n", depth)) + inner + new string('}', depth);
        Write("b.conf", Nested(4, "x = 1"));
        Assert.Null(Read(Write("a.conf", Nested(60, "include \"b.conf\""))).Workers);
        Assert.Contains("b.conf:4: settings may be nested at most 64 deep", Refusal(Nested(61, "include \"b.conf\"")));
    }

    [Fact]
    public void Includes_and_variables_add_up_their_size()
    {
        string text = new('x', 100_000);
        Write("b.conf", $"akka.x = {text}");
        Environment.SetEnvironmentVariable("ACTORSAT_TEST_LONG", text);
        Assert.Contains(
            "b.conf:1: settings may have at most 1048576 characters",
            Refusal(string.Concat(Enumerable.Repeat("include \"b.conf\"\n", 11))));
        Assert.Contains(
            "a.conf:11: settings may have at most 1048576 characters",
            Refusal(string.Concat(Enumerable.Repeat("akka.x = ${ACTORSAT_TEST_LONG}\n", 11))));
        Environment.SetEnvironmentVariable("ACTORSAT_TEST_LONG", null);
    }

    [Theory]
    [InlineData("akka.", "a.", "b=1")]
    [InlineData("akka.x=", "[", "")]
    public void An_assignment_has_the_same_limit_on_depth(string start, string repeated, string end)
    {
        string assignment = start + string.Concat(Enumerable.Repeat(repeated, 70)) + end;
        Assert.Contains("nested at most 64 deep", Assert.Throws<UserException>(() => SettingsReader.With(assignment)).Message);
    }

    public void Dispose() => folder.Delete(recursive: true);

    private static Settings Read(params string[] paths) => SettingsReader.Read(Array.ConvertAll(paths, HoconFiles.Read));

    private string Refusal(string text) => Assert.Throws<UserException>(() => Read(Write("a.conf", text))).Message;

    private string Write(string name, string text)
    {
        string path = Path.Combine(folder.FullName, name);
        File.WriteAllText(path, text);
        return path;
    }
}
