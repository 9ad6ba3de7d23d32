using System.Text;

namespace ActorSat.Solver.Sharing.Topologies;

/// <summary>A directed graph on the workers from 0 up: for each, whom it pulls from, by rising id.</summary>
internal sealed class Graph(int[][] links)
{
    public int[] LinksOf(int id) => id < links.Length ? links[id] : [];

    /// <summary>In Pajek's format, which counts from 1.</summary>
    public override string ToString()
    {
        var text = new StringBuilder($"*Vertices {links.Length}\n*Arcslist\n");
        for (int id = 0; id < links.Length; id++)
            text.AppendJoin(' ', links[id].Prepend(id).Select(vertex => vertex + 1)).Append('\n');
        return text.ToString();
    }
}
