using System.Text;
using System.Text.RegularExpressions;
using ActorSat.Csp.Posl;
using ActorSat.Csp.Posl.Runtime;
using ActorSat.Solver;

namespace ActorSat.Csp.Tests.Posl;

public partial class ErrorTests
{
    private const string Sound = """
        abstract solver a
          parameters: K = 5
          computation: I, V, S, A
          communication: CM
        begin
          I -> while loops < K [V -> S -> [send(A) min CM]]
        end
        solver s implements a
          computation: permutation, adaptive, first, always
          communication: last
        connect [s.A(2)] ring [s.CM(2)]
        """;

    [Fact]
    public void An_error_shows_the_place_the_line_and_a_suggestion() =>
        Assert.Equal("""
            test.posl:9:29: there is no computation module 'adaptve'
                computation: permutation, adaptve, first, always
                                          ^^^^^^^
              hint: did you mean adaptive?
            """.ReplaceLineEndings("\n"), Refusal(Sound.Replace("adaptive", "adaptve").ReplaceLineEndings("\r\n")));

    [Theory]
    [InlineData("while", "whlie", "6:8:", "did you mean while?")]
    [InlineData("min", "mni", "6:44:", "did you mean min?")]
    [InlineData("implements", "implement", "8:10:", "did you mean implements?")]
    [InlineData("loops", "lops", "6:14:", "did you mean loops?")]
    [InlineData("loops < K", "loops = K", "6:20:", "compare with ==")]
    [InlineData("loops < K", "loops % K", "6:20:", "expected a condition")]
    [InlineData("loops < K", "1 < loops < K", "6:16:", "expected a number")]
    [InlineData("loops < K", "loops % (K - 5) > 0", "6:20:", "divides by 0")]
    [InlineData("I -> while", "I -> if loops < 1 [I] -> while", "6:11:", "no cycle here")]
    [InlineData("K = 5", "K", "8:8:", "no value for the parameter 'K'")]
    [InlineData("K = 5", "K = cost", "2:19:", "not known before the search")]
    [InlineData("K = 5", "K = 5x", "2:19:", "not a number")]
    [InlineData("K = 5", "size = 5", "2:15:", "already has a meaning")]
    [InlineData("V -> S ->", "V ->", "6:36:", "takes a decision, but it gets a neighbourhood")]
    [InlineData("I -> while", "CM -> while", "6:26:", "gets a configuration or NULL")]
    [InlineData(" -> [send(A) min CM]", "", "6:8:", "leaves a decision for the next")]
    [InlineData("V -> S", "[V min V] -> S", "6:28:", "compares costs")]
    [InlineData("V -> S", "[V union [I -> V]] -> S", "6:28:", "of one configuration")]
    [InlineData("V -> S", "[V or I] -> S", "6:28:", "on one side")]
    [InlineData("V -> S", "send(V) -> S", "6:25:", "a neighbourhood cannot be sent")]
    [InlineData("V -> S", "{V -> S}", "6:28:", "cannot run its two sides in parallel")]
    [InlineData("V -> S", "{V or V} -> S", "6:28:", "cannot run its two sides in parallel")]
    [InlineData("V -> S", "V chance(2) V -> S", "6:34:", "no probability")]
    [InlineData("V -> S", "W -> S", "6:25:", "declares no module 'W'")]
    [InlineData("min CM", "union CM", "6:44:", "takes neighbourhoods or sets")]
    [InlineData("min CM", "min CM or A", "6:51:", "add brackets")]
    [InlineData("send(A)", "send module(A)", "11:26:", "receive it with last_acceptance")]
    [InlineData("send(A)", "send module(A or A)", "6:36:", "only a single module")]
    [InlineData("send(A)", "A", "11:12:", "write send(A)")]
    [InlineData("I, V", "I, I, V", "3:19:", "declared twice")]
    [InlineData("adaptive", "golomb", "9:29:", "which queens:8 is not")]
    [InlineData("adaptive", "last", "9:29:", "under communication:")]
    [InlineData("adaptive", "range(-1)", "9:35:", "from 0 to infinity")]
    [InlineData("adaptive", "range(5, 2)", "9:29:", "'from' is above 'to'")]
    [InlineData("adaptive", "range(form = 1)", "9:35:", "did you mean from?")]
    [InlineData(", always", "", "8:8:", "no computation module for 'A'")]
    [InlineData("always", "always, best", "9:54:", "too many")]
    [InlineData("s.CM(2)", "s.CM(3)", "11:18:", "2 and 3 entries")]
    [InlineData("s.CM(2)", "t.CM(2)", "11:24:", "no solver 't'")]
    [InlineData("begin", "begin;", "5:6:", "leave it out")]
    [InlineData("begin", "\u001b[2J", "5:1:", "U+001B")]
    public void A_slip_is_refused_at_its_place(string right, string wrong, string place, string words)
    {
        string message = Refusal(Sound.Replace(right, wrong));
        Assert.StartsWith("test.posl:" + place, message);
        Assert.Contains(words, message);
    }

    [Fact]
    public void A_cycle_cannot_start_from_a_set() =>
        Assert.Contains("receive the set inside", Refusal(Sound.Replace("I -> while", "CM -> while").Replace("last", "set")));

    [Theory]
    [InlineData("I ->", "[", "nested more than 100")]
    [InlineData("I ->", "I or ", "nested more than 100")]
    [InlineData("I ->", "send(", "nested more than 100")]
    [InlineData("I ->", "if 1<2 [I] else ", "nested more than 100")]
    [InlineData("I ->", "I -> ", "at most 5000 tokens")]
    [InlineData("loops", "(", "nested more than 100")]
    [InlineData("loops", "not ", "nested more than 100")]
    [InlineData("loops", "-", "nested more than 100")]
    [InlineData("loops", "1 + ", "nested more than 100")]
    [InlineData("loops", "x", "at most 64 characters")]
    [InlineData("I, V", "I, ", "at most 200 items")]
    [InlineData("connect", "run [s(4096)] ", "at most 4096 solvers")]
    [InlineData("connect", "connect[s.A]to[s.CM]", null)]
    [InlineData("connect", "                         ", "at most 1,000,000 characters")]
    public void Repeats_are_refused_past_a_limit(string before, string repeated, string? words)
    {
        string source = Sound.Replace(before, string.Concat(Enumerable.Repeat(repeated, 45_000)) + before);
        if (words is null)
            Assert.Equal(2, SolverSet.Compile(source, "test.posl", BuiltInProblems.Parse("queens:8")).Count);
        else
            Assert.Contains(words, Refusal(source));
    }

    [Theory]
    [InlineData("connect [s.A(99999999999)] to [s.CM]", "from 1 to 4096")]
    [InlineData("connect [s.A(4096)] to all [s.CM(4096)] times 4096", "at most 100,000 connections")]
    [InlineData("connect [s.A(100)] to [s.CM(100)] times 100", "at most 4096 solvers")]
    public void A_huge_expansion_is_refused(string connection, string words) =>
        Assert.Contains(words, Refusal($"{Sound} {connection}"));

    [Theory]
    [InlineData("queen:8", "did you mean queens?")]
    [InlineData("queens", "as in queens:1000")]
    [InlineData("queens:0", "from 1 to 2000000")]
    [InlineData("queens:99999999999", "from 1 to 2000000")]
    [InlineData("golfers:8-4", "as in golfers:8-4-7")]
    [InlineData("golomb:55-10", "the marks come first")]
    public void A_faulty_problem_is_refused(string spec, string words) =>
        Assert.Contains(words, Assert.Throws<UserException>(() => BuiltInProblems.Parse(spec)).Message);

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-32")]
    [InlineData("latin1")]
    public void A_file_may_be_in_any_common_encoding(string encoding)
    {
        string path = Path.GetTempFileName();
        File.WriteAllText(path, "# café\r" + Sound.Replace("  ", "\t"), Encoding.GetEncoding(encoding));
        string source = SolverSet.ReadSource(path);
        File.Delete(path);
        Assert.Equal(["s", "s#2"], SolverSet.Compile(source, path, BuiltInProblems.Parse("queens:8")).Names);
    }

    [Theory]
    [InlineData("golfers-50.posl", "golfers:3-3-5")]
    [InlineData("costas-b.posl", "costas:12")]
    [InlineData("golomb-tabu.posl", "golomb:6-16")]
    [InlineData("queens-partial.posl", "queens:3")]
    public void A_mutated_program_runs_or_gets_a_clear_error(string file, string spec)
    {
        var (random, problem) = (new Random(file.Length), BuiltInProblems.Parse(spec));
        string[] original = [.. Pieces().Matches(Regex.Replace(Bench.Shipped(file), "//.*", "")).Select(match => match.Value)];
        string[] words =
        [
            .. original, .. new ModuleLibrary().Definitions.Keys, "\0", "\r", "é", "\ud800", "\u202e",
            "1e999", "-1", "0", "99999999999",
            .. "or both max race union intersect minus chance module as ring times run not and % / time cost".Split(' '),
        ];
        int ran = 0, refused = 0;
        for (int round = 0; round < 1500; round++)
        {
            string source = Mutate([.. original], words, random);
            try
            {
                var set = SolverSet.Compile(source, "test.posl", problem);
                int rounds = 0;
                Turns.Take([.. set.Names.Select((_, index) => set.Create(index, round))], () => rounds++ > 1);
                ran++;
            }
            catch (UserException error)
            {
                Assert.Matches(ClearError(), error.Message);
                refused++;
            }
        }
        Assert.True(ran > 20 && refused > 500, $"{ran} ran and {refused} were refused");
    }

    private static string Mutate(List<string> pieces, string[] words, Random random)
    {
        for (int edits = 1 + random.Next(2); edits > 0; edits--)
        {
            int place = random.Next(pieces.Count);
            string piece = pieces[place], word = words[random.Next(words.Length)];
            pieces[place] = random.Next(6) switch
            {
                0 => "",
                1 => piece + piece,
                2 => $"{piece} {word} ",
                3 when piece.Length > 0 => piece.Remove(random.Next(piece.Length), 1),
                _ => word + " ",
            };
        }
        return string.Concat(random.Next(20) == 0 ? pieces.Take(random.Next(pieces.Count)) : pieces);
    }

    private static string Refusal(string source) =>
        Assert.Throws<UserException>(() => SolverSet.Compile(source, "test.posl", BuiltInProblems.Parse("queens:8"))).Message;

    [GeneratedRegex(@"(\w+|->|\S)\s*")]
    private static partial Regex Pieces();

    [GeneratedRegex(@"^test\.posl:\d+:\d+: \P{C}+\n  \P{C}*\n +\^+\n  hint: \P{C}+$")]
    private static partial Regex ClearError();
}
