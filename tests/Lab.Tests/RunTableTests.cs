using System.Text;
using ActorSat.Lab.Benchmarking;
using ActorSat.Lab.Tables;
using ActorSat.Solver;

namespace ActorSat.Lab.Tests;

public sealed class RunTableTests : IDisposable
{
    // As release 0.1 wrote it. Every later release must read this text.
    private const string FormatOne = """
        format,instance,fingerprint,solver,command,seed,time_limit,jobs,status,answer,seconds,peak_mb,note,checked
        actorsat-bench/1,'=é.cnf,sha256:00,'@s,"run ""a,b"" {}",3,0.5,2,WRONG,SAT,0.25,12.5,'-1 is false,rejected

        """;

    private static readonly RunRecord Sample = new()
    {
        Instance = "=é.cnf",
        Fingerprint = "sha256:00",
        Solver = "@s",
        Command = "run \"a,b\" {}",
        Seed = 3,
        TimeLimit = 0.5,
        Jobs = 2,
        Status = RunStatus.Wrong,
        Answer = Answer.Satisfiable,
        Seconds = 0.25,
        PeakMegabytes = 12.5,
        Note = "-1 is false",
        Checked = Checked.Rejected,
    };

    private readonly Folder folder = new();

    [Fact]
    public void Format_one_is_written_and_read()
    {
        Assert.Equal(FormatOne, RunTable.Header + RunTable.Format(Sample));
        Assert.Equal([Sample], Read(FormatOne));
    }

    [Theory]
    [InlineData("=1+1")]
    [InlineData("'=1+1")]
    [InlineData("'quoted'")]
    [InlineData(" =1 ")]
    [InlineData("\t+1")]
    [InlineData("two\nlines;=\"x\"")]
    public void Text_comes_back_as_it_was_and_never_starts_a_formula(string text)
    {
        Assert.DoesNotContain(Csv.Escape(text)[0], "=+-@\t ");
        Assert.Equal(text, Read(RunTable.Header + RunTable.Format(Sample with { Instance = text }))[0].Instance);
    }

    [Fact]
    public void A_last_row_cut_at_any_byte_is_dropped()
    {
        byte[] row = Encoding.UTF8.GetBytes(RunTable.Format(Sample with { Seed = 4 }));
        for (int length = 0; length <= row.Length; length++)
        {
            File.WriteAllBytes(folder.PathOf("runs"), [.. Encoding.UTF8.GetBytes(FormatOne), .. row[..length]]);
            Assert.Equal(length < row.Length - 1 ? 1 : 2, RunTable.Read(folder.PathOf("runs")).Count);
        }
    }

    [Theory]
    [InlineData("format,", "mine,format,", "not a bench CSV")]
    [InlineData("bench/1", "bench/2", "runs:2: the format 'actorsat-bench/2' needs a later release")]
    [InlineData("0.25", "\"0,25\"", "runs:2: seconds is '0,25'")]
    [InlineData("WRONG", "1", "runs:2: status is '1'")]
    [InlineData("rejected\n", "rejected\nmy note", "runs:3: a run is a row of")]
    public void A_damaged_file_is_refused(string part, string replacement, string message) =>
        Assert.Contains(message, Assert.Throws<UserException>(() => Read(FormatOne.Replace(part, replacement))).Message);

    public void Dispose() => folder.Dispose();

    private List<RunRecord> Read(string text) => RunTable.Read(folder.Write("runs", text));
}
