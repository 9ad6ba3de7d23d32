using System.IO.Compression;

namespace ActorSat.Cli.Tests;

/// <summary>How a proof and other outputs are named on the command line.</summary>
public sealed class ProofFileTests : IDisposable
{
    private readonly Workspace workspace = new();

    public ProofFileTests() => workspace.Write("f.cnf", "p cnf 2 4\n1 2 0\n-1 2 0\n1 -2 0\n-1 -2 0\n");

    [Theory]
    [InlineData("binary")]
    [InlineData("text")]
    public async Task The_second_file_is_the_proof_also_on_a_second_run(string format)
    {
        for (int run = 0; run < 2; run++)
            Expect.Status("UNSATISFIABLE", await workspace.RunAsync("f.cnf", "out", "--proof-format", format));
        Expect.Verified(await workspace.RunAsync("check", "f.cnf", "out"));
    }

    [Theory]
    [InlineData("g.cnf", "", false)]
    [InlineData("g.cnf.7z", "7z", false)]
    [InlineData("g.drat", "c a comment\np cnf 1 1\n1 0\n", false)]
    [InlineData("g.gz", "p cnf 1 1\n1 0\n", true)]
    [InlineData("g.txt", "1 2 0\n-1 0\n", false)]
    [InlineData("g.txt.gz", "1 2 0\n-1 0\n", true)]
    public async Task A_second_formula_is_not_overwritten(string name, string text, bool compressed)
    {
        using (var file = File.Create(workspace.PathOf(name)))
        using (var writer = new StreamWriter(compressed ? new GZipStream(file, CompressionLevel.Fastest) : file))
            writer.Write(text);
        byte[] before = File.ReadAllBytes(workspace.PathOf(name));
        Expect.Error("refusing to overwrite", await workspace.RunAsync("f.cnf", name));
        Assert.Equal(before, File.ReadAllBytes(workspace.PathOf(name)));
    }

    [Theory]
    [InlineData("gz", "1F8B")]
    [InlineData("bz2", "425A")]
    [InlineData("zst", "28B5")]
    public async Task Outputs_are_compressed_as_named(string suffix, string magic)
    {
        string formula = $"miter.cnf.{suffix}", proof = $"p.drat.{suffix}", stats = $"s.json.{suffix}";
        Assert.Equal(0, (await workspace.RunAsync("generate", "miter", "--size", "5", "--output", formula)).ExitCode);
        var run = await workspace.RunAsync(formula, "--proof", proof, "--stats", stats);
        Expect.Status("UNSATISFIABLE", run);
        Assert.Equal("", run.Error);
        Assert.All([formula, proof, stats],
            name => Assert.StartsWith(magic, Convert.ToHexString(File.ReadAllBytes(workspace.PathOf(name)))));
        Expect.Verified(await workspace.RunAsync("check", formula, proof));
    }

    [LinuxFact]
    public async Task A_proof_with_no_steps_is_still_a_gzip_file() => Assert.Equal(
        new Run(0, "", ""), await workspace.ShellAsync("""echo p cnf 0 0 | "$0" - p.gz >/dev/null; gzip -dc p.gz"""));

    [LinuxFact]
    public async Task A_compressed_checkpoint_is_resumed()
    {
        string[] job = [workspace.Generate("miter", 24), "--workers", "1", "--checkpoint", "c.gz"];
        foreach (string cue in (string[])["searching with", "resuming with"])
        {
            var solver = new Running(workspace, job);
            await solver.SaysAsync(cue);
            solver.Signal("TERM");
            Assert.Equal(0, (await solver.EndAsync()).ExitCode);
            Assert.Equal([0x1F, 0x8B], File.ReadAllBytes(workspace.PathOf("c.gz"))[..2]);
        }
    }

    [Theory]
    [InlineData("--proof p.drat.xz", "p.drat.xz will not be compressed")]
    [InlineData("--proof-format text", "without --proof")]
    [InlineData("--project", "without --all-models")]
    public async Task An_option_that_will_not_do_what_it_seems_to_gets_a_warning(string options, string warning)
    {
        var run = await workspace.RunAsync(["f.cnf", .. options.Split(' ')]);
        Expect.Status("UNSATISFIABLE", run);
        Assert.Matches($"^actorsat: warning: .*{warning}", run.Error);
    }

    public void Dispose() => workspace.Dispose();
}
