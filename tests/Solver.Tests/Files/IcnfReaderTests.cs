using System.Text;
using ActorSat.Solver.Formats;

namespace ActorSat.Solver.Tests.Files;

public sealed class IcnfReaderTests : IDisposable
{
    private readonly string path = Path.GetTempFileName();
    private readonly List<string> warnings = [];

    [Theory]
    [InlineData("p inccnf\n1 -2 0\na 2 0\n3 0\n-1 0\na 0\n", "2 after 1| after 3")]
    [InlineData("\uFEFFc x\r\nP INCCNF c y\r\n1\r\n-2 0 A +2 -1 0 a 0 c z", "2 -1 after 1| after 1")]
    [InlineData("p inccnf\n1 0\n", " after 1")]
    [InlineData("p inccnf", " after 0")]
    public void Each_query_comes_after_exactly_the_clauses_before_it(string text, string queries)
    {
        Assert.Equal(queries, Read(text));
        Assert.Empty(warnings);
    }

    [Fact]
    public void A_script_larger_than_the_buffers_is_read_alike_in_utf16() => Assert.Equal(
        string.Join('|', Enumerable.Range(1, 9).Select(query => $"7 after {query * 3000}")),
        Read("p inccnf\n" + Repeat(Repeat("1234 -5678 9 0\n", 3000) + "a 7 0\n", 9), Encoding.Unicode));

    [Theory]
    [InlineData("p inccnf\na 1 0\n\n2 0\n3 0\n", "line 4: no query follows")]
    [InlineData("p inccnf\n1 0\n0\n0\na 0\n", "line 3: a lone '0'")]
    public void A_likely_slip_is_one_warning(string text, string warning)
    {
        Read(text);
        Assert.Contains(warning, Assert.Single(warnings));
    }

    [Theory]
    [InlineData("p inccnf 3 2\n", "line 1: '3' follows the header")]
    [InlineData("p inccnf\n1 2\na 1 0\n", "line 3: a query starts, but the clause of line 2 has no closing 0")]
    [InlineData("p inccnf\na 1\n2 0\n", "line 2: the query has no closing 0")]
    [InlineData("p inccnf\na 0\n1 2", "line 3: the last clause has no closing 0")]
    [InlineData("p inccnf\na 1 x2 0\n", "line 2: unexpected 'x2'")]
    [InlineData("p inccnf\na1 0\n", "line 2: unexpected 'a1': a query is")]
    [InlineData("p inccnf\na 268435456 0\n", "line 2: the literal '268435456' is beyond the limit")]
    [InlineData("p inccnf\n1 -0\n", "line 2: '-0' is no literal")]
    [InlineData("p inccnf\na 0\np inccnf\n", "line 3: a second 'p' header")]
    [InlineData("p cnf 1 1\n1 0\na 1 0\n", "the header must be 'p inccnf'")]
    public void A_fault_names_its_cause_and_line(string text, string message) =>
        Assert.Contains(message, Assert.Throws<UserException>(() => Read(text)).Message);

    public void Dispose() => File.Delete(path);

    private static string Repeat(string text, int times) => string.Concat(Enumerable.Repeat(text, times));

    private string Read(string text, Encoding? encoding = null)
    {
        File.WriteAllBytes(path, (encoding ?? Encoding.UTF8).GetBytes(text));
        using var script = DimacsReader.ReadFormulaOrScript(path, new ReadOptions { Warn = warnings.Add }).Script!;
        var formula = new SatFormula();
        var queries = new List<string>();
        while (script.NextQuery(formula) is { } assumptions)
            queries.Add($"{string.Join(' ', assumptions)} after {formula.Snapshot([]).Formula.ClauseCount}");
        return string.Join('|', queries);
    }
}
