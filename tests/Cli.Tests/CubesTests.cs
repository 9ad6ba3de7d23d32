using System.IO.Compression;
using System.Text;
using ActorSat.Solver.Formats;

namespace ActorSat.Cli.Tests;

public sealed class CubesTests : IDisposable
{
    private const string Small = "p inccnf\n1 2 0\n-1 2 0\n2 3 0\na 2 0\na -2 0\n";
    private const string Refuted = "c all the cubes are refuted; the search goes on with what they leave";

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public async Task A_script_ends_with_its_last_query_but_cubes_have_one_answer()
    {
        var script = await workspace.RunAsync(workspace.Write("f.icnf", Small), "--quiet");
        Assert.Equal(20, script.ExitCode);
        Assert.StartsWith("s UNSATISFIABLE", script.Output.Split('\n').Last(line => line.StartsWith('s')));

        var run = await workspace.PipeAsync(Small, "--cubes");

        Assert.Contains(2, Expect.Status("SATISFIABLE", run));
        Expect.Verified(await workspace.PipeAsync(run.Output, "check", "--cubes", "f.icnf", "--model", "-"));
        Expect.Error("'check --cubes'", await workspace.RunAsync("check", "f.icnf", "--model", workspace.Write("m", run.Output)));
    }

    [Fact]
    public async Task Covering_cubes_of_a_compressed_file_give_a_valid_proof()
    {
        var cubes = Enumerable.Range(0, 8).Select(signs => $"a {Sign(signs, 1)}1 {Sign(signs, 2)}2 {Sign(signs, 4)}3 0\n");
        using (var file = new GZipStream(File.Create(workspace.PathOf("f.icnf.gz")), CompressionLevel.Fastest))
            file.Write(Encoding.ASCII.GetBytes($"p inccnf\n{Clauses("miter", 6)}{string.Concat(cubes)}"));

        var run = await workspace.RunAsync("--cubes", "f.icnf.gz", "--workers=3", "--deterministic", "--proof=p", "--stats=s");

        Expect.Status("UNSATISFIABLE", run);
        Assert.Matches(@"c \d+ cubes? split and [1-9]\d* refuted", run.Output);
        var workers = workspace.ReadJson("s").GetProperty("workers").EnumerateArray();
        Assert.Contains(workers, worker => worker.GetProperty("uses").EnumerateObject().Any());
        Expect.Verified(await workspace.RunAsync("check", "--cubes", "f.icnf.gz", "--proof=p"));

        static string Sign(int signs, int bit) => (signs & bit) == 0 ? "" : "-";
    }

    [Fact]
    public async Task Cubes_that_leave_out_the_only_model_do_not_lose_it()
    {
        // Two primes have two orders. A unit on a bit in which they differ leaves one.
        const int Bits = 13;
        string clauses = Clauses("factor", Bits);
        int[] model = Expect.Status("SATISFIABLE", await workspace.RunAsync("factor.cnf", "--workers=1"));
        int unit = model[..Bits].First(literal => Math.Sign(literal) != Math.Sign(model[Math.Abs(literal) - 1 + Bits]));
        int[] others = [.. model[1..Bits].Where(literal => literal != unit)];

        // These cubes take a search, so a worker that waits for one may find the model before they are refuted.
        Expect.Model(model, await SolveAsync($"a {-others[0]} 0\na {others[0]} {-others[1]} 0\n"));

        // These contradict the unit, and are refuted first.
        var run = await SolveAsync($"a {-unit} {others[0]} 0\na {-unit} {-others[0]} 0\n");
        Expect.Model(model, run);
        Assert.Contains(Refuted, run.Output);

        // This one is the whole formula.
        run = await SolveAsync($"a {unit} 0\n");
        Expect.Model(model, run);
        Assert.DoesNotContain(Refuted, run.Output);

        Task<Run> SolveAsync(string cubes) => workspace.PipeAsync(
            $"p inccnf\n{clauses}{unit} 0\n{cubes}", "--cubes", "--workers=2", "--deterministic", Workspace.NoSpecialists);
    }

    [Fact]
    public async Task Refuted_cubes_are_announced_once_and_the_search_goes_on()
    {
        workspace.Write("f.icnf", $"p inccnf\n{Clauses("miter", 6)}a 1 2 3 0\na 1 2 -3 0\n");

        var run = await workspace.RunAsync("--cubes", "f.icnf", "--workers=2", "--deterministic", "--proof=p");

        Expect.Status("UNSATISFIABLE", run);
        Assert.Single(run.Output.Split('\n'), Refuted);
        Expect.Verified(await workspace.RunAsync("check", "--cubes", "f.icnf", "--proof=p"));
    }

    [Theory]
    [InlineData("1 2 0\na 2 2 -1 0\na 1 -1 0\na -1 2 0\na 0\n", "2 -1|", 2)]
    [InlineData("70 -9000 0\na -9000 70 0\na 500 -70 0\na 9001 -9001 0\na 9500 9000 0\n", "-2 1|-1|2", 9500)]
    public void Cubes_are_read_in_the_numbers_of_the_formula(string text, string cubes, int highestName)
    {
        var file = DimacsReader.ReadCubes(workspace.PathOf(workspace.Write("f.icnf", $"p inccnf\n{text}")), new ReadOptions());

        Assert.Equal(cubes, string.Join('|', file.Cubes.Select(cube => string.Join(' ', cube))));
        Assert.Equal(highestName, file.Formula.HighestName);
    }

    [Theory]
    [InlineData("p inccnf\n1 0\na 1 0\n\n2 3 0\n4 0\n", "--quiet", "f: line 5: a clause follows the cube of line 3")]
    [InlineData("p cnf 1 1\n1 0\n", "--quiet", "f: --cubes needs the header 'p inccnf'")]
    [InlineData(Small, "--all-models", "--cubes cannot go with --all-models")]
    public async Task What_is_no_file_of_cubes_is_an_error(string text, string option, string cause) =>
        Expect.Error(cause, await workspace.RunAsync(workspace.Write("f", text), "--cubes", option));

    /// <summary>An example formula without its header.</summary>
    private string Clauses(string kind, int size) => workspace.Read(workspace.Generate(kind, size)).Split('\n', 2)[1];
}
