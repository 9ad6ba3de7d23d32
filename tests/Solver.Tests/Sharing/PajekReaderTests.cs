using System.Text;
using ActorSat.Solver.Sharing.Topologies;
using ActorSat.Solver.Tests.Files;

namespace ActorSat.Solver.Tests.Sharing;

public sealed class PajekReaderTests
{
    private const string Path = "*Vertices 3\n*Arcslist\n1 2\n2 1 3\n3 2\n";

    [Theory]
    [InlineData(Path)]
    [InlineData("% a path\r\n*Network net\r\n*vertices 3\r\n 1 \"a b\" 0.1 0.2\r\n\r\n*edges\r\n1\t2 0.5 c Blue\r\n3 2\r\n")]
    [InlineData("*Vertices 3\n*Edgeslist\n2 1 3 2 % with a loop")]
    [InlineData("*Vertices 3\n*Arcs :1 \"likes\"\n1 2\n2 1\n1 2\n*Edges\n2 3")]
    [InlineData("*Vertices 3\n*Matrix\n0 1 0\n2.5 0 1\n0 1 0")]
    public void Every_form_gives_the_same_graph(string text) => Assert.Equal(Path, PajekReader.Read(text, "g").ToString());

    [Theory]
    [InlineData("", "g:1: expected '*Vertices N'")]
    [InlineData("p cnf 1 1", "g:1: expected '*Vertices N'")]
    [InlineData("\n*Edges\n1 2", "g:2: expected '*Vertices N'")]
    [InlineData("*Vertices 4097", "g:1: *Vertices needs a number from 1 to 4096")]
    [InlineData("*Vertices 2\n*Edges\n0 1", "g:3: '0' is not a vertex")]
    [InlineData("*Vertices 2\n*Edges\n1 2\n1 99999999999", "g:4: '99999999999' is not a vertex")]
    [InlineData("*Vertices 2\n*Edges\n1", "g:3: a link needs two vertices")]
    [InlineData("*Vertices 2\n*Egdes", "g:2: '*Egdes' is none of")]
    [InlineData("*Vertices 2\n*Vertices 2", "g:2: a graph file holds one network")]
    [InlineData("*Vertices 2\n*Matrix\n0 1\n", "g:3: the matrix ends after 1 of its 2 rows")]
    [InlineData("*Vertices 2\n*Matrix\n0 1 1", "g:3: the matrix must have 2 rows of 2 numbers")]
    [InlineData("*Vertices 2\n*Matrix\n0 x", "g:3: 'x' is not a number")]
    public void A_broken_file_is_refused_with_its_line(string text, string message) =>
        Assert.StartsWith(message, Assert.Throws<UserException>(() => PajekReader.Read(text, "g")).Message);

    [Fact]
    public void Too_many_arcs_are_refused()
    {
        string all = string.Join(' ', Enumerable.Range(1, 300));
        string text = "*Vertices 300\n*Arcslist\n"
            + string.Concat(Enumerable.Range(1, 300).Select(vertex => $"{vertex} {all}\n"));
        Assert.Contains("at most 65536 arcs", Assert.Throws<UserException>(() => PajekReader.Read(text, "g")).Message);
    }

    [Fact]
    public void A_file_may_be_in_UTF_16()
    {
        using var folder = new ScratchFolder();
        File.WriteAllText(folder.PathOf("g.net"), Path, Encoding.Unicode);
        Assert.Equal(Path, PajekReader.ReadFile(folder.PathOf("g.net")).ToString());
    }
}
