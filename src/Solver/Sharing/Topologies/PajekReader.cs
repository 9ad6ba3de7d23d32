using System.Globalization;
using System.Text;
using ActorSat.Solver.IO;

namespace ActorSat.Solver.Sharing.Topologies;

/// <summary>
/// Reads a Pajek NET file: *Vertices, then any of *Edges, *Arcs, *Edgeslist, *Arcslist and *Matrix. Vertex v is worker
/// v − 1, and an arc from a to b lets a pull from b. Labels, weights and drawing attributes are skipped.
/// </summary>
internal sealed class PajekReader
{
    public const int MostVertices = 4096;
    public const int MostArcs = 65_536;
    public const int MostCharacters = 1 << 22;

    private readonly string name;
    private SortedSet<int>[]? links;
    private string section = "";
    private int line;
    private int arcs;
    private int matrixRows;

    private PajekReader(string name) => this.name = name;

    public static Graph ReadFile(string path)
    {
        using var file = InputFile.Open(path);
        using var reader = new StreamReader(UnicodeText.AsUtf8(file, path), Encoding.UTF8);
        char[] text = new char[MostCharacters + 1];
        int length = reader.ReadBlock(text);
        return length <= MostCharacters
            ? Read(new string(text, 0, length), path)
            : throw new UserException($"{path}: a graph file may have at most {MostCharacters} characters");
    }

    public static Graph Read(string text, string name)
    {
        var reader = new PajekReader(name);
        foreach (string line in text.ReplaceLineEndings("\n").TrimEnd('\n', '\u001A').Split('\n'))
        {
            reader.line++;
            reader.ReadLine(line.Split('%')[0].Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        }
        reader.EndSection();
        return new Graph(Array.ConvertAll(reader.Links, set => set.ToArray()));
    }

    private SortedSet<int>[] Links => links ?? throw Fault("expected '*Vertices N' first; is this a Pajek NET file?");

    private void ReadLine(string[] words)
    {
        if (words.Length == 0)
            return;
        if (words[0].StartsWith('*'))
        {
            BeginSection(words);
            return;
        }
        if (section == "*MATRIX")
        {
            ReadMatrixRow(words);
            return;
        }
        int from = Vertex(words[0]);
        if (section == "*VERTICES")
            return;
        bool list = section.EndsWith("LIST", StringComparison.Ordinal);
        if (!list && words.Length < 2)
            throw Fault("a link needs two vertices");
        foreach (int to in (list ? words[1..] : words[1..2]).Select(Vertex))
        {
            Link(from, to);
            if (section.StartsWith("*EDGES", StringComparison.Ordinal))
                Link(to, from);
        }
    }

    private void BeginSection(string[] words)
    {
        EndSection();
        section = words[0].ToUpperInvariant();
        if (section is "*NETWORK" or "*VERTICES" && links is not null)
            throw Fault("a graph file holds one network");
        if (section == "*VERTICES")
            links = [.. Enumerable.Range(0, VertexCount(words)).Select(_ => new SortedSet<int>())];
        else if (section is "*EDGES" or "*ARCS" or "*EDGESLIST" or "*ARCSLIST" or "*MATRIX")
            _ = Links;
        else if (section != "*NETWORK")
            throw Fault($"{Quote(words[0])} is none of *Vertices, *Edges, *Arcs, *Edgeslist, *Arcslist and *Matrix");
    }

    private void EndSection()
    {
        if (section == "*MATRIX" && matrixRows < Links.Length)
            throw Fault($"the matrix ends after {matrixRows} of its {Links.Length} rows");
        matrixRows = 0;
    }

    private int VertexCount(string[] words) => words.Length > 1 && Whole(words[1]) is >= 1 and <= MostVertices and int count
        ? count
        : throw Fault($"*Vertices needs a number from 1 to {MostVertices}");

    private void ReadMatrixRow(string[] words)
    {
        if (matrixRows == Links.Length || words.Length != Links.Length)
            throw Fault($"the matrix must have {Links.Length} rows of {Links.Length} numbers");
        for (int column = 0; column < words.Length; column++)
        {
            if (!double.TryParse(words[column], NumberStyles.Float, CultureInfo.InvariantCulture, out double weight))
                throw Fault($"{Quote(words[column])} is not a number");
            if (weight != 0)
                Link(matrixRows, column);
        }
        matrixRows++;
    }

    private int Vertex(string word) => Links.Length is var count && Whole(word) is >= 1 and int vertex && vertex <= count
        ? vertex - 1
        : throw Fault($"{Quote(word)} is not a vertex: they are numbered from 1 to {count}");

    private void Link(int from, int to)
    {
        if (from != to && Links[from].Add(to) && ++arcs > MostArcs)
            throw Fault($"a graph may have at most {MostArcs} arcs, with an edge counting as two");
    }

    private static int? Whole(string word) =>
        int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out int value) ? value : null;

    private static string Quote(string word) => $"'{string.Concat(word.Take(30).Select(c => char.IsControl(c) ? '?' : c))}'";

    private UserException Fault(string cause) => new($"{name}:{line}: {cause}");
}
