using ActorSat.Protocol.Wire;

namespace ActorSat.Nodes.Cluster.Membership;

/// <summary>
/// Akka.Cluster never merges two clusters, and never takes a removed member back. So nodes compare what they see, and
/// where that shows two clusters, those of the smaller start afresh and join the other.
/// </summary>
internal static class ClusterMerge
{
    /// <summary>Whether a member must give up its cluster for that of another member.</summary>
    /// <param name="mine">What this node would say in a census.</param>
    /// <param name="theirs">What the other has said.</param>
    /// <param name="settled">Whether this node joined so long ago that every member must know of it.</param>
    public static bool MustYield(Census mine, Census theirs, bool settled)
    {
        if (mine.Members.Count == 0 || theirs.Members.Count == 0 || Lists(theirs, mine.Uid))
            return false;
        // It counts as a member here, and has removed this node.
        if (Lists(mine, theirs.Uid))
            return settled;
        // One of the two has just joined, and the news is still on its way.
        if (mine.Members.Any(member => member.Reachable && Lists(theirs, member.Uid)))
            return false;
        return Rank(mine).CompareTo(Rank(theirs)) < 0;
    }

    private static bool Lists(Census census, int uid) => census.Members.Any(member => member.Uid == uid);

    private static (int Size, int Tiebreak) Rank(Census census) =>
        (census.Members.Count(member => member.Reachable), census.Members.Max(member => member.Uid));
}
