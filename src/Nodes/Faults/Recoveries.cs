using ActorSat.Protocol;

namespace ActorSat.Nodes.Faults;

/// <summary>
/// Times how long a job takes to get over each fault that costs it workers: until those are off the roster, and it has
/// as many as it had before.
/// </summary>
internal sealed class Recoveries
{
    private readonly List<(Fault Fault, TimeSpan At, int Workers, Peer[] Victims)> open = [];

    public void Struck(Fault fault, TimeSpan now, Roster roster, Peer[] victims)
    {
        // Workers that have outlived an earlier fault, such as a short freeze, were no loss to it.
        open.RemoveAll(earlier => earlier.Victims.Intersect(victims).Any());
        if (victims.Length > 0)
            open.Add((fault, now, roster.Peers.Count, victims));
    }

    /// <summary>The faults that this roster makes up for.</summary>
    public List<(Fault Fault, TimeSpan Took)> Over(Roster roster, TimeSpan now)
    {
        var over = open.FindAll(loss => roster.Peers.Count >= loss.Workers && !loss.Victims.Intersect(roster.Peers).Any());
        open.RemoveAll(over.Contains);
        return over.ConvertAll(loss => (loss.Fault, now - loss.At));
    }
}
