using System.IO.Compression;

namespace ActorSat.Cli.Tests;

public sealed class CheckCommandTests : IDisposable
{
    private readonly Workspace workspace = new();

    public CheckCommandTests()
    {
        workspace.Write("sat.cnf", "p cnf 2 2\n1 2 0\n-1 0\n");
        workspace.Write("unsat.cnf", "p cnf 2 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n");
    }

    [Theory]
    [InlineData("sat.cnf", "--model", "s SATISFIABLE\nv -1 2 0\n", true, "the model in answer satisfies every clause")]
    [InlineData("sat.cnf", "--model", "s SATISFIABLE\nv 1 2 0\n", false, "the model in answer does not satisfy clause 2")]
    [InlineData("unsat.cnf", "--proof", "1 0\n0\n", true, "the proof refutes the formula")]
    [InlineData("unsat.cnf", "--proof", "d 1 2 0\n1 0\n0\n", false, "answer:2: the lemma '1 0'")]
    [InlineData("unsat.cnf", "--proof", "a\u0002", false, "answer: byte 0: the proof is cut off")]
    public async Task The_verdict_is_printed_with_its_reason(
        string formula, string option, string answer, bool verified, string reason)
    {
        var run = await workspace.RunAsync("check", formula, option, workspace.Write("answer", answer));
        string[] lines = run.Output.ReplaceLineEndings("\n").TrimEnd().Split('\n');
        Assert.Equal((verified ? 0 : 1, "", 2), (run.ExitCode, run.Error, lines.Length));
        Assert.StartsWith($"c {reason}", lines[0]);
        Assert.Equal(verified ? "s VERIFIED" : "s NOT VERIFIED", lines[1]);
    }

    [Fact]
    public async Task A_model_can_be_piped_in() =>
        Assert.Equal(0, (await workspace.PipeAsync("s SATISFIABLE\nv -1 2 0\n", "check", "sat.cnf", "--model", "-")).ExitCode);

    [Fact]
    public async Task A_binary_proof_can_be_compressed()
    {
        using (var gzip = new GZipStream(File.Create(workspace.PathOf("proof.gz")), CompressionLevel.Fastest))
            gzip.Write("a\u0002\0a\0"u8);
        Assert.Equal(0, (await workspace.RunAsync("check", "unsat.cnf", "--proof", "proof.gz")).ExitCode);
    }

    [Fact]
    public async Task A_sloppy_formula_is_a_warning_unless_strict()
    {
        workspace.Write("sloppy.cnf", "p cnf 1 1\n1 0\n2 0\n");
        string[] arguments = ["check", "sloppy.cnf", "--model", workspace.Write("out", "v 1 2 0")];
        var lenient = await workspace.RunAsync(arguments);
        Assert.Equal(0, lenient.ExitCode);
        Assert.StartsWith("actorsat: warning: sloppy.cnf", lenient.Error);
        var strict = await workspace.RunAsync([.. arguments, "--strict"]);
        Assert.Equal((1, ""), (strict.ExitCode, strict.Output));
        Assert.StartsWith("actorsat: error: sloppy.cnf", strict.Error);
    }

    [Theory]
    [InlineData("check sat.cnf", "exactly one of --model and --proof")]
    [InlineData("check sat.cnf --model a --proof b", "exactly one of --model and --proof")]
    [InlineData("check - --proof -", "standard input")]
    [InlineData("check sat.cnf --proof missing.drat", "missing.drat")]
    [InlineData("check missing.cnf --proof sat.cnf", "missing.cnf")]
    public async Task Unusable_input_is_an_error_with_no_verdict(string arguments, string cause)
    {
        var run = await workspace.RunAsync(arguments.Split(' '));
        Assert.Equal((1, ""), (run.ExitCode, run.Output));
        Assert.StartsWith("actorsat: error: ", run.Error);
        Assert.Contains(cause, run.Error);
    }

    public void Dispose() => workspace.Dispose();
}
