using System.Text;
using ActorSat.Solver.Formats;
using ActorSat.Solver.Formulas;
using ActorSat.Solver.IO;
using static ActorSat.Solver.Tests.Files.Reading;

namespace ActorSat.Solver.Tests.Files;

public class DimacsReaderTests
{
    private static readonly string[] Separators = [" ", " ", " ", "  ", "\t", "\n", "\r\n", "\r", " c 1 0\n", "\nc\r\n"];

    [Theory]
    [InlineData(1)]
    [InlineData(40)]
    [InlineData(1000)]
    [InlineData(1 << 20)]
    public void Clauses_and_line_numbers_do_not_depend_on_buffer_boundaries(int mostPerRead)
    {
        for (int seed = 0; seed < 8; seed++)
        {
            var (text, clauses) = RandomText(new Random(seed));
            var input = new TrickleStream(Bytes(text), mostPerRead, seed);
            Assert.Equal(clauses, Show(DimacsReader.Read(input, "f", new() { Strict = true })));

            int lastLine = text.Replace("\r\n", "\n").Count(character => character is '\n' or '\r') + 1;
            var faulty = new TrickleStream(Bytes(text + "?"), mostPerRead, seed);
            Assert.Contains($"line {lastLine}:", Outcome(faulty));
        }
    }

    [Theory]
    [InlineData(50)]
    [InlineData(3000)]
    [InlineData(1 << 20)]
    public void A_second_thread_changes_no_clause_warning_or_error(int mostPerRead)
    {
        string[] oddities = ["", "0\n", "c 1 0\n", "+7 0\r", "9001 0\r\n", "07 0\n", "?"];
        var random = new Random(mostPerRead);
        foreach (string oddity in oddities)
        {
            var lines = Enumerable.Range(0, 60_000).Select(_ => $"{random.Next(1, 9001)} -{random.Next(1, 99)} 0\n").ToList();
            for (int i = 0; i < 200; i++)
                lines.Insert(random.Next(40_000, lines.Count), oddity);
            byte[] bytes = Bytes("p cnf 9000 60200\n" + string.Concat(lines));
            Assert.Equal(Outcome(new MemoryStream(bytes)), Outcome(new TrickleStream(bytes, mostPerRead), secondThread: true));
        }
    }

    [Fact]
    public void A_second_thread_reports_compressed_data_that_is_cut_short()
    {
        byte[] packed = Gzip(Bytes(string.Concat(Enumerable.Range(1, 200_000).Select(variable => $"{variable} 0\n"))));
        Assert.Contains("cut short", Outcome(new MemoryStream(packed[..^100]), secondThread: true));
    }

    [Fact]
    public void The_fast_loop_and_the_token_path_agree_on_mangled_text()
    {
        const string Noise = "0000119-+ \n\r%cx/:\0\u00B0\u00FF";
        var random = new Random(1);
        // The comment takes the clauses past the bytes that format detection reads in one piece.
        string start = $"c {new string('.', 300)}\n";
        for (int round = 0; round < 1500; round++)
        {
            char[] text = "p cnf 9000 4\n1 -23 0\n-456 7890 0\n5 0\n-6 7 8 0\n                    ".ToCharArray();
            for (int edits = random.Next(1, 4); edits > 0; edits--)
                text[random.Next(13, 48)] = Noise[random.Next(Noise.Length)];
            byte[] bytes = Bytes(start + new string(text));
            Assert.Equal(Outcome(new TrickleStream(bytes, 1)), Outcome(new MemoryStream(bytes)));
        }
    }

    [Fact]
    public void What_is_written_reads_back_the_same()
    {
        var (text, clauses) = RandomText(new Random(9));
        var written = new MemoryStream();
        DimacsWriter.Write(Read(Bytes(text)), written);
        var formula = Read(written.ToArray(), new() { Strict = true });
        Assert.Equal((clauses, Formula.MaxVariable), (Show(formula), formula.HighestName));
    }

    [Theory]
    [InlineData("p cnf 6 1\n1 -3 0\n", 3, 6)]
    [InlineData("p cnf 100000000 2\n1 0\n-2 0\n", 2, 100_000_000)]
    [InlineData("p cnf 5 2\n268435455 0\n-70 0\n", 2, 268_435_455)]
    [InlineData("p cnf 9 2000000000\n", 0, 9)]
    public void Memory_follows_the_variables_used(string text, int variables, int highestName)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        var formula = Read(Bytes(text));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 52_000_000);
        Assert.Equal((variables, highestName), (formula.VariableCount, formula.HighestName));
    }

    [Theory]
    [InlineData("1 0\n")]
    [InlineData("ccc")]
    public void Cancellation_ends_an_endless_input(string filler)
    {
        using var cancellation = new CancellationTokenSource();
        var input = new EndlessStream(Bytes(filler), cancellation);
        var options = new ReadOptions { Cancellation = cancellation.Token };
        Assert.ThrowsAny<OperationCanceledException>(() => DimacsReader.Read(input, "f", options));
    }

    [Fact]
    public async Task Cancellation_ends_the_wait_for_a_stalled_pipe()
    {
        if (OperatingSystem.IsWindows())
            return;
        using var folder = new ScratchFolder();
        using var cancellation = new CancellationTokenSource();
        string pipe = folder.Pipe("pipe");
        var reading = Task.Run(() => DimacsReader.ReadFile(pipe, new() { Cancellation = cancellation.Token }));
        // Opening returns once the reader has the other end.
        using var writer = OutputFile.Create(pipe);
        await cancellation.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => reading.WaitAsync(TimeSpan.FromMinutes(1)));
    }

    [Fact]
    public void Files_are_read_by_content_and_their_absence_is_explained()
    {
        using var folder = new ScratchFolder();
        Assert.Equal(ReferenceClauses, Show(DimacsReader.ReadFile(folder.Write("a.cnf", CompressedSamples.Whole("xz")), new())));
        Assert.Contains("no such file", Assert.Throws<UserException>(() => InputFile.Open(folder.PathOf("b/c.cnf"))).Message);
        Assert.Contains("directory", Assert.Throws<UserException>(() => InputFile.Open(folder.PathOf("."))).Message);
        Assert.Contains("empty", Assert.Throws<UserException>(() => InputFile.Open("")).Message);
    }

    private static string Outcome(Stream input, bool secondThread = false)
    {
        var warnings = new List<string>();
        try
        {
            var options = new ReadOptions { Warn = warnings.Add, SecondThread = secondThread };
            return Show(DimacsReader.Read(input, "f", options)) + string.Concat(warnings);
        }
        catch (UserException error)
        {
            return error.Message;
        }
    }

    private static (string Text, string Clauses) RandomText(Random random)
    {
        const int Clauses = 4000;
        StringBuilder text = new($"p cnf {Formula.MaxVariable} {Clauses}\n"), shown = new();
        for (int clause = 0; clause < Clauses; clause++)
        {
            int[] literals = [.. Enumerable.Range(0, random.Next(8))
                .Select(_ => random.Next(1, 1 << random.Next(1, 29)) * (2 * random.Next(2) - 1))];
            foreach (int number in literals.Append(0))
                text.Append(number).Append(Separators[random.Next(Separators.Length)]);
            shown.Append('(').AppendJoin(' ', literals).Append(')');
        }
        return (text.ToString(), shown.ToString());
    }

    private sealed class EndlessStream(byte[] filler, CancellationTokenSource cancellation) : ForwardStream
    {
        private int reads;

        public override int Read(Span<byte> buffer)
        {
            Assert.InRange(++reads, 1, 1001);
            if (reads == 1000)
                cancellation.Cancel();
            filler.CopyTo(buffer);
            return filler.Length;
        }
    }
}
