namespace ActorSat.Cli.Tests;

/// <summary>LRAT, --verify, the specialists' proofs, and proofs that go on from a checkpoint.</summary>
public sealed class CertifiedAnswerTests : IDisposable
{
    private readonly Workspace workspace = new();

    [Theory]
    [InlineData("lrat", "--workers=1")]
    [InlineData("lrat-text", "--workers=3 --split=on")]
    public async Task The_workers_refutation_becomes_LRAT(string format, string options)
    {
        string formula = workspace.Generate("miter", 6);
        var run = await workspace.RunAsync(
            [formula, "p", $"--proof-format={format}", Workspace.NoSpecialists, .. options.Split()]);
        var check = await workspace.RunAsync("check", formula, "p");

        Expect.Status("UNSATISFIABLE", run);
        Assert.Contains("c the LRAT proof refutes the formula", check.Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--proof=p")]
    [InlineData("--proof=p --proof-format=lrat")]
    [InlineData("--proof=p --proof-format=text --verify")]
    public async Task A_specialist_answers_under_a_proof_and_is_uncertified_without(string options)
    {
        string formula = workspace.Generate("pigeons", 16);
        var plain = await workspace.RunAsync(formula);
        var proved = await workspace.RunAsync([formula, .. options.Split()]);

        Assert.Contains("c the answer is uncertified", plain.Output, StringComparison.Ordinal);
        Assert.Contains("c the counting specialist found the answer", proved.Output, StringComparison.Ordinal);
        Assert.DoesNotContain("uncertified", proved.Output, StringComparison.Ordinal);
        Expect.Verified(await workspace.RunAsync("check", formula, "p"));
    }

    [Fact]
    public async Task Verify_needs_no_file_and_leaves_none()
    {
        string formula = workspace.Generate("miter", 6);
        var run = await workspace.ShellAsync($"mkdir t && TMPDIR=t '{Workspace.Executable}' '{formula}' --verify --stats s.json");

        Expect.Status("UNSATISFIABLE", run);
        Assert.Contains("c verified: the proof refutes the formula", run.Output, StringComparison.Ordinal);
        Assert.True(workspace.ReadJson("s.json").GetProperty("verified").GetBoolean());
        Assert.Empty(Directory.GetFiles(workspace.PathOf("t")));
    }

    [Fact]
    public async Task Verify_is_refused_where_there_can_be_no_proof() => Expect.Error(
        "--verify cannot go with --all-models", await workspace.PipeAsync("p cnf 1 1\n1 0\n", "-", "--verify", "--all-models"));

    [Theory]
    [InlineData("binary")]
    [InlineData("lrat")]
    public async Task A_full_disk_is_an_error_and_no_answer(string format) => Expect.Error(
        "/dev/full: cannot write: the disk is full",
        await workspace.RunAsync(workspace.Generate("pigeons", 8), "--proof=/dev/full", $"--proof-format={format}", "-q"));

    [Fact]
    public async Task Check_converts_a_verified_proof_and_leaves_the_file_alone_otherwise()
    {
        string formula = workspace.Generate("pigeons", 6);
        await workspace.RunAsync(formula, "p", Workspace.NoSpecialists);
        workspace.Write("bad", "1 0\n0\n");

        Expect.Verified(await workspace.RunAsync("check", formula, "p", "--output=l", "--proof-format=lrat-text"));
        Assert.Equal(1, (await workspace.RunAsync("check", formula, "bad", "--output=l")).ExitCode);
        Expect.Error("--output", await workspace.RunAsync("check", formula, "p", "--output=p"));

        Assert.Contains(
            "c the LRAT proof refutes", (await workspace.RunAsync("check", formula, "l")).Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_proof_goes_on_from_a_checkpoint_also_when_its_last_steps_are_lost(bool cut)
    {
        string formula = workspace.Generate("miter", 7);
        string[] command = [formula, "p", "--checkpoint=saved", "--split=on", Workspace.NoSpecialists];
        var first = await workspace.RunAsync([.. command, "--workers=2", "--deterministic", "--set=clock.limit-ticks=15000000"]);
        Expect.Status("UNKNOWN", first);
        using (var part = File.OpenWrite(Directory.GetFiles(workspace.PathOf("saved.proof")).Single()))
            part.SetLength(cut ? part.Length / 2 : part.Length);

        var resumed = await workspace.RunAsync([.. command, "--workers=3"]);

        Assert.Matches("c resuming with [1-9][0-9]* clauses", resumed.Output);
        Assert.Equal((20, cut), (resumed.ExitCode, resumed.Error.Contains("their proof is lost", StringComparison.Ordinal)));
        Expect.Verified(await workspace.RunAsync("check", formula, "p"));
    }

    public void Dispose() => workspace.Dispose();
}
