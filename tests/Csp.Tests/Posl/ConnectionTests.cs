using ActorSat.Csp.Posl;

namespace ActorSat.Csp.Tests.Posl;

public class ConnectionTests
{
    private const string Solvers = """
        abstract solver a computation: I communication: CM begin send(I) -> CM end
        solver s implements a computation: random_start communication: last
        solver z implements a computation: random_start communication: last

        """;

    [Theory]
    [InlineData("", "s z")]
    [InlineData("run [z(2), s, z]", "z z#2 s z#3")]
    [InlineData("connect [s.I] to [z.CM]", "s>z z")]
    [InlineData("connect [s.I(2)] to [z.CM(2)]", "s>z s#2>z#2 z z#2")]
    [InlineData("connect [s.I(2)] to all [z.CM(3)]", "s>z>z#2>z#3 s#2>z>z#2>z#3 z z#2 z#3")]
    [InlineData("connect [s.I(2), z.I] ring [s.CM(2), z.CM]", "s>s#2 s#2>z z>s")]
    [InlineData("connect [s.I] to all [z.CM(2)] times 2", "s>z>z#2 z z#2 s#2>z#3>z#4 z#3 z#4")]
    [InlineData("connect [s.I] to [z.CM] connect [z.I] to [s.CM]", "s>z z>s")]
    [InlineData("connect [s.I] to [z.CM] connect [s.I] to [z.CM]", "s>z z")]
    [InlineData("run [s(2)] connect [s.I] to [z.CM]", "s>z z s#2 s#3")]
    public void Letters_follow_the_expanded_connections(string connections, string routes)
    {
        var set = SolverSet.Compile(Solvers + connections, "test.posl", new Digits());
        Assert.Equal(routes, string.Join(' ', set.Names.Select((name, index) =>
        {
            var solver = set.Create(index, 1);
            solver.Run(1000);
            int[] receivers = [.. Bench.Letters(solver).Select(letter => letter.To)];
            return string.Join('>', receivers.Select(to => set.Names[to]).Prepend(name));
        })));
    }

    [Theory]
    [InlineData("queens:4", 0, new[] { 1, 2, 3 })]
    [InlineData("queens:4", 0, new[] { 1, 2, 3, 5 })]
    [InlineData("queens:4", 0, new[] { 1, 2, 3, 3 })]
    [InlineData("queens:4", 2, new[] { 1, 2, 3, 4 })]
    [InlineData("queens:4", -1, new[] { 1, 2, 3, 4 })]
    [InlineData("golfers:2-1-2", 0, new[] { 1, 1, 2, 2 })]
    [InlineData("golomb:4-7", 0, new[] { 0, 3, 3, 7 })]
    [InlineData("golomb:4-7", 0, new[] { 0, 1, 4, 6 })]
    [InlineData("golomb:4-7", 0, new[] { 0, int.MinValue, 4, 7 })]
    public void A_letter_that_is_no_configuration_is_refused(string problem, int port, int[] values)
    {
        var solver = new Bench { Problem = BuiltInProblems.Parse(problem) }.Compile("CM1 or random_start").Create(0, 1);
        Assert.False(solver.Deliver(new Letter(0, port, values)));
    }

    [Theory]
    [InlineData("range", new[] { 0, 2.0 }, true)]
    [InlineData("range", new[] { 2, 0.0 }, false)]
    [InlineData("range", new[] { 0, double.NaN }, false)]
    [InlineData("range", new[] { 0.0 }, false)]
    [InlineData("best", new double[0], false)]
    [InlineData("false_clause", new double[0], false)]
    [InlineData("last", new double[0], false)]
    [InlineData("System.Object", new double[0], false)]
    [InlineData(null, null, false)]
    public void A_module_in_a_letter_is_checked_like_one_in_a_program(string? name, double[]? parameters, bool sound)
    {
        var solver = new Bench { Reception = "last_neighbourhood" }.Compile("start -> [CM1 or standard] -> best").Create(0, 1);
        Assert.Equal(sound, solver.Deliver(new Letter(0, 0, [], name, parameters)));
        Assert.Equal(SolverStatus.Ended, solver.Run(1000));
    }

    [Theory]
    [InlineData("last", "[CM1 or start]", "777")]
    [InlineData("set", "[[CM1 -> cheapest] or start]", "111")]
    public void Reception_gives_the_last_arrival_or_all(string reception, string body, string log) =>
        Assert.Equal(log, new Bench { Reception = reception }.Run(
            $"{body} -> show", new Letter(0, 0, [5, 5, 5]), new Letter(0, 0, [1, 1, 1]), new Letter(0, 0, [7, 7, 7])));

    [Theory]
    [InlineData("last", 1)]
    [InlineData("set", 16)]
    public void A_slice_sends_few_letters_however_often_the_program_sends(string reception, int count)
    {
        var set =
            new Bench { Reception = reception }.Compile("forever [send(random_start)]", "connect [s.random_start] to [s.CM1]");
        var solver = set.Create(0, 1);
        solver.Run(100_000);
        Assert.Equal(count, Bench.Letters(solver).Count);
        Assert.Empty(Bench.Letters(solver));
    }
}
