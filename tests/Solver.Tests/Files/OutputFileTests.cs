using System.Text;
using ActorSat.Solver.Formats;
using ActorSat.Solver.IO;
using static ActorSat.Solver.Tests.Files.Reading;

namespace ActorSat.Solver.Tests.Files;

public sealed class OutputFileTests : IDisposable
{
    private const string Proof = "1 2 0\nd 1 2 0\n0\n";

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void An_input_is_protected_under_every_spelling()
    {
        string input = folder.Write("input", "1 0\n");
        List<string> spellings = [input, Path.GetRelativePath(".", input), folder.PathOf("x/../input")];
        if (!OperatingSystem.IsWindows())
            spellings.AddRange(folder.SymbolicLink("soft", "input"), Path.Join(folder.SymbolicLink("here", "."), "input"));
        if (OperatingSystem.IsLinux())
            spellings.Add(folder.HardLink("hard", input));
        Assert.All(spellings, path => Assert.Contains("same file", Refusal(path, input)));
    }

    [Fact]
    public void Two_outputs_may_not_share_a_file_that_does_not_exist_yet()
    {
        Assert.Contains("same file", Refusal(folder.PathOf("out"), folder.PathOf("./out")));
        if (!OperatingSystem.IsWindows())
            Assert.Contains("same file", Refusal(folder.SymbolicLink("dangling", "out"), folder.PathOf("out")));
    }

    [Fact]
    public void Other_formulas_are_protected() => Assert.All(
        [
            folder.Write("plain.txt", "c about\n" + Reference),
            folder.Write("wide", Encoding.Unicode.GetBytes(Reference)),
            folder.Write("packed.drat", CompressedSamples.Whole("zstd")),
            folder.Write("bare.cnf", "1 0\n"),
            folder.Write("bare.DIMACS.gz", Gzip(Bytes("1 0\n"))),
        ],
        path => Assert.Contains("CNF formula", Refusal(path)));

    [Fact]
    public void Earlier_results_may_be_replaced_and_checking_changes_nothing()
    {
        string[] paths =
        [
            folder.Write("f.cnf.drat", Proof), folder.Write("binary", "a\u0002\0"), folder.Write("stats.json", "{}"),
            folder.Write("log", "c p cnf 1 1\ns UNKNOWN\n"), folder.Write("empty.cnf", ""), folder.PathOf("new.cnf"),
        ];
        foreach (string path in paths)
            OutputGuard.Check(path, "--proof", ["-", folder.PathOf("f.cnf")]);
        Assert.Equal(Proof, File.ReadAllText(paths[0]));
        Assert.Equal(paths.Length - 1, folder.Names.Length);
    }

    [Fact]
    public void Impossible_places_are_refused()
    {
        Assert.Contains("directory", Refusal(folder.PathOf(".")));
        Assert.Contains("does not exist", Refusal(folder.PathOf("missing/out")));
        Assert.Contains("empty", Refusal(""));
        var error = Assert.Throws<UserException>(() => OutputFile.Create(folder.PathOf("missing/out")));
        Assert.Contains("does not exist", error.Message);
    }

    [Fact]
    public void Devices_and_pipes_are_allowed_unread()
    {
        if (OperatingSystem.IsWindows())
            return;
        foreach (string path in new[] { "/dev/null", "/dev/stdout", folder.Pipe("pipe.cnf") })
            OutputGuard.Check(path, "--proof", [path]);
    }

    [Fact]
    public async Task A_pipe_is_written_rather_than_replaced()
    {
        if (OperatingSystem.IsWindows())
            return;
        string pipe = folder.Pipe("pipe");
        var reading = Task.Run(() => DimacsReader.ReadFile(pipe, new()));
        OutputFile.WriteAtomically(pipe, stream => stream.Write(Bytes(Reference)));
        Assert.Equal(ReferenceClauses, Show(await reading.WaitAsync(TimeSpan.FromMinutes(1))));
        Assert.Equal(FileKind.Special, FileStatus.Of(pipe).Kind);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1 << 20)]
    public void A_full_disk_is_a_clear_error(int length)
    {
        if (!File.Exists("/dev/full"))
            return;
        var error = Assert.Throws<UserException>(() =>
        {
            using var stream = OutputFile.Create("/dev/full");
            stream.Write(new byte[length]);
        });
        Assert.StartsWith("/dev/full: cannot write: the disk is full", error.Message);
    }

    [Fact]
    public void An_atomic_write_leaves_the_old_file_or_the_new_one()
    {
        string path = folder.Write("state", "old");
        Assert.Throws<TimeoutException>(() => OutputFile.WriteAtomically(path, stream =>
        {
            stream.Write("half"u8);
            stream.Flush();
            throw new TimeoutException();
        }));
        Assert.Equal("old", File.ReadAllText(path));

        OutputFile.WriteAtomically(path, stream =>
        {
            using var writer = new StreamWriter(stream);
            writer.Write("new");
        });
        Assert.Equal("new", File.ReadAllText(path));
        Assert.Equal(["state"], folder.Names);
    }

    [Fact]
    public void An_atomic_write_keeps_a_link_and_the_permissions()
    {
        if (OperatingSystem.IsWindows())
            return;
        const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        string path = folder.Write("state", "old");
        File.SetUnixFileMode(path, Private);
        OutputFile.WriteAtomically(folder.SymbolicLink("link", "state"), stream => stream.Write("new"u8));
        Assert.Equal(("new", Private), (File.ReadAllText(path), File.GetUnixFileMode(path)));
    }

    private static string Refusal(string path, params string[] others)
    {
        string message = Assert.Throws<UserException>(() => OutputGuard.Check(path, "--proof", others)).Message;
        Assert.StartsWith("--proof", message);
        return message;
    }
}
