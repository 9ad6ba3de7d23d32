using ActorSat.Lab.Tables;
using ActorSat.Solver;
using ActorSat.Solver.Numerics;

namespace ActorSat.Lab.Tests;

public class CsvScannerTests
{
    [Fact]
    public void What_CsvHelper_writes_is_read_back_wherever_a_block_ends()
    {
        const string Letters = "ab ,;\"\r\n\té";
        var random = new Rng(1);
        string Cell() => string.Concat(Enumerable.Range(0, random.Below(4)).Select(_ => Letters[random.Below(Letters.Length)]));
        string[] Row() => ["x", .. Enumerable.Range(0, random.Below(5)).Select(_ => Cell())];
        string[][] rows = [.. Enumerable.Range(0, 50_000).Select(_ => Row())];

        Assert.Equal(rows, Parse(Csv.Format(rows)).Select(row => row.Cells.ToArray()));
    }

    [Theory]
    [InlineData(" a , \" b \" ,5\" disk,\r\n\r\n,,\rc", "1:a| b |5\" disk| 4:c")]
    [InlineData("\"a\r\nb\",\"\"\"\"\nc,", "1:a\r\nb|\" 3:c|")]
    public void Rows_know_their_lines(string text, string rows) =>
        Assert.Equal(rows, string.Join(' ', Parse(text).Select(row => $"{row.Line}:{string.Join('|', row.Cells)}")));

    [Theory]
    [InlineData("a\n\"b\nc")]
    [InlineData("a\n\"b\"c")]
    public void A_broken_quote_is_refused_at_its_line(string text) =>
        Assert.StartsWith("t:2: a quoted cell", Assert.Throws<UserException>(() => Parse(text)).Message);

    private static List<TableRow> Parse(string text) => [.. Table.Parse(() => new StringReader(text), "t", ',', strict: true)];
}
