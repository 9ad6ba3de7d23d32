using System.Text;
using ActorSat.Solver.Formats;
using static ActorSat.Solver.Tests.Files.Reading;

namespace ActorSat.Solver.Tests.Files;

public class DimacsFormsTests
{
    [Theory]
    [InlineData(Reference)]
    [InlineData("p cnf 3 3\r\n1 0\r\n-1 -2 0\r\n2 3 0\r\n")]
    [InlineData("c old Mac\rp cnf 3 3\r1 0\r-1 -2 0\r2 3 0\r")]
    [InlineData("\u00EF\u00BB\u00BF" + Reference)]
    [InlineData("\u00EF\u00BB\u00BFc joined\n\u00EF\u00BB\u00BF" + Reference)]
    [InlineData("c caf\u00E9 \0 \u00FF\n" + Reference)]
    [InlineData("c\nc====\np cnf 3 3 c here\n1 0 comment\n-1 c within\ncontinued\n-2 0\n2 3 0\nc last")]
    [InlineData("\n \tp   cnf\t3 3 \n\n 1 0 -1\n\f-2\n0\t2 3 0")]
    [InlineData("c\u00C2\u00A0a no-break space\nc\u00C2\u00A0\n" + Reference)]
    [InlineData("C LOUD\nP CNF 3 3\n1 0\n-1 -2 0\n2 3 0\n")]
    [InlineData("p cnf 003 0000000003\n+1 0\n-1 -2 0\n+2 3 0\n")]
    [InlineData(Reference + "%\n0\n\n")]
    [InlineData(Reference + "\u001A")]
    [InlineData("p cnf 3 3\n1 1 0\n3 -3 0\n2 3 2 0\n", "(1 1)(3 -3)(2 3 2)")]
    [InlineData("p cnf 0 0\n", "")]
    [InlineData("p cnf 1 2\n1 0\n0\n", "(1)()")]
    [InlineData("p cnf 1 3\n0\n0\n1 0\n", "()()(1)")]
    public void Clean_forms_pass_even_when_strict(string text, string clauses = ReferenceClauses)
    {
        foreach (var input in Deliveries(text))
            Assert.Equal(clauses, Show(DimacsReader.Read(input, "f.cnf", new() { Strict = true })));
    }

    [Theory]
    [InlineData("1 0\n-1 -2 0\n2 3 0\n", "is missing")]
    [InlineData("p cnf 3 2\n1 0\n-1 -2 0\n2 3 0\n", "declares 2 clauses while the file has 3")]
    [InlineData("p cnf 3 7\n1 0\n-1 -2 0\n2 3 0\n", "declares 7 clauses while the file has 3: it may be cut short")]
    [InlineData("p cnf 1 3\n1 0\n-1 -2 0\n2 3 0\n", "line 3: variable 2 is above the 1")]
    [InlineData("p cnf 3 3\n1 0\n-1 -2 0\n2 3\n", "line 4: the last clause has no closing 0")]
    [InlineData(Reference + "0\n", "line 5: a stray '0'")]
    [InlineData("p cnf 3 3\n1 0\n-1\u00C2\u00A0-2 0\u00C2\u00A0\n2 3 0\n", "line 3: a no-break space")]
    [InlineData("p\u00A0cnf\u00A03 3 \u00A0\n1 0\n-1 -2 0\n2\u00A0\u00A03 0\n", "line 1: a no-break space")]
    [InlineData("p cnf 3 3\n\u00E3\u0080\u00801 0\n-1\u00E2\u0080\u00AF-2 0\n2\u00E2\u0080\u00893 0", "line 2: a no-break space")]
    [InlineData("p cnf 1 2\n1 0\n0\n0\n", "line 4: a stray '0'", "(1)()")]
    public void Slips_warn_once_and_fail_when_strict(string text, string warning, string clauses = ReferenceClauses)
    {
        foreach (var input in Deliveries(text))
        {
            var warnings = new List<string>();
            Assert.Equal(clauses, Show(DimacsReader.Read(input, "f.cnf", new() { Warn = warnings.Add })));
            Assert.Contains(warning, Assert.Single(warnings));
        }
        Assert.Contains(warning, Assert.Throws<UserException>(() => Read(Bytes(text), new() { Strict = true })).Message);
    }

    [Theory]
    [InlineData("1 0\n0\n")]
    [InlineData("p cnf 1 5\n1 0 0\n")]
    public void An_empty_clause_that_no_count_confirms_is_pointed_out(string text)
    {
        var warnings = new List<string>();
        Assert.Equal("(1)()", Show(Read(Bytes(text), new() { Warn = warnings.Add })));
        Assert.Contains(warnings, warning => warning.Contains("line 2: a lone '0'"));
    }

    [Theory]
    [InlineData("", "empty")]
    [InlineData("c nothing else\n", "no header")]
    [InlineData("p cnf 3 7\n1 0\n-1 -2", "line 3", "cut short")]
    [InlineData("1 2\n-1 3\n", "line 2", "no closing 0")]
    [InlineData("p cnf 3 2\r\n1 0\r\n2 y3 0\r\n", "line 3", "'y3'")]
    [InlineData("p cnf 3 2\r1 0\r2 c3 0\r", "line 3", "'c3'")]
    [InlineData("p cnf 3 1\n1-2 0\n", "line 2", "'1-2'")]
    [InlineData("p cnf 3 1\n1 - 2 0\n", "line 2", "'-'")]
    [InlineData("p cnf 3 1\n1 --2 0\n", "'--2'")]
    [InlineData("p cnf 3 1\n1.0 0\n", "'1.0'")]
    [InlineData("p cnf 3 2\n1 -0 2 0\n", "'-0'")]
    [InlineData("p cnf 3 2\n1 02 0\n", "'02'", "leading zero")]
    [InlineData("p cnf 3 2\n1 0 0\n2 0\n", "line 2", "lone '0'")]
    [InlineData("p cnf 1 1\n1 0\n%\n-1 0\n", "line 4", "'-1'", "end mark")]
    [InlineData("p cnf 3 1\n-4294967297 0\n", "'-4294967297'", "268,435,455")]
    [InlineData("p cnf 3 1\n18446744073709551617 0\n", "268,435,455")]
    [InlineData("268435456 0\n", "268,435,455")]
    [InlineData("p cnf 268435456 1\n1 0\n", "line 1", "268,435,455")]
    [InlineData("p cnf 1 99999999999999999999\n1 0\n", "2,000,000,000")]
    [InlineData("p cnf 3\n1 0\n", "line 1", "incomplete")]
    [InlineData("p cnf -3 1\n1 0\n", "'-3'")]
    [InlineData("p cnf 3 1 10\n1 0\n", "'10'")]
    [InlineData(Reference + Reference, "line 5", "joined")]
    [InlineData("1 0\n" + Reference, "line 2", "after clauses")]
    [InlineData("p wcnf 1 1 5\n5 1 0\n", "MaxSAT")]
    [InlineData("3 -1 0\nh 1 0\n", "MaxSAT")]
    [InlineData("p cnf 2 1\ne 1 0\na 2 0\n1 2 0\n", "QBF")]
    [InlineData("p cnf 2 1\nx-1 2 0\n", "XOR")]
    [InlineData("p edge 3 1\ne 1 3\n", "graph")]
    [InlineData("<html>Not found</html>", "not DIMACS")]
    [InlineData("p cnf 3 2\n1 0\n\0\0\0\0", "line 3", @"'\x00\x00\x00\x00'")]
    [InlineData("p cnf 3 1\n\u001B[31m 0\n", @"'\x1B[31m'")]
    [InlineData("p cnf 3 1\n\u00E2\u0088\u00921 0\n", @"'\u22121'", "ASCII")]
    public void Faults_name_the_file_and_the_cause(string text, params string[] expected)
    {
        foreach (var input in Deliveries(text))
        {
            string message = Assert.Throws<UserException>(() => DimacsReader.Read(input, "f.cnf", new())).Message;
            Assert.StartsWith("f.cnf: ", message);
            Assert.All(expected, part => Assert.Contains(part, message));
        }
    }

    [Fact]
    public void Soft_clauses_alone_are_told_by_the_file_name() => Assert.Contains("MaxSAT",
        Assert.Throws<UserException>(() => DimacsReader.Read(new MemoryStream(Bytes("2 -1 0\n")), "f.wcnf.gz", new())).Message);

    [Theory]
    [InlineData("c ", " -1 0")]
    [InlineData("c", "=====")]
    public void A_comment_longer_than_a_buffer_stays_a_comment(string start, string filler) =>
        Assert.Equal(ReferenceClauses,
            Show(Read(Bytes(start + string.Concat(Enumerable.Repeat(filler, 40_000)) + "\n" + Reference))));

    [Fact]
    public void A_huge_token_is_shown_shortened() => Assert.InRange(
        Assert.Throws<UserException>(() => Read(Bytes("p cnf 1 1\n" + new string('7', 100_000)))).Message.Length, 40, 200);

    [Theory]
    [InlineData("utf-16LE", "")]
    [InlineData("utf-16LE", "\uFEFF")]
    [InlineData("utf-16BE", "")]
    [InlineData("utf-16BE", "\uFEFF")]
    [InlineData("utf-32LE", "\uFEFF")]
    [InlineData("utf-32BE", "\uFEFF")]
    public void Wide_text_is_read_plain_or_compressed(string encoding, string mark)
    {
        byte[] bytes = Encoding.GetEncoding(encoding).GetBytes(mark + "c \u010A\u0A0D 1 0\r\n" + Reference);
        Assert.Equal(ReferenceClauses, Show(DimacsReader.Read(new TrickleStream(bytes, 1), "f", new() { Strict = true })));
        Assert.Equal(ReferenceClauses, Show(Read(Gzip(bytes), new() { Strict = true })));
    }

    // The fast loop leaves the end of a buffer alone, so only the padded copy exercises it fully.
    private static Stream[] Deliveries(string text) =>
        [new MemoryStream(Bytes(text)), new MemoryStream(Bytes(text + new string(' ', 40))), new TrickleStream(Bytes(text), 1)];
}
