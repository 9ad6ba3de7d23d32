namespace ActorSat.Solver.Sharing;

/// <summary>A received clause as the receiver saw it.</summary>
/// <param name="Size">Its number of literals.</param>
/// <param name="Glue">The LBD that it had for the worker that learned it.</param>
/// <param name="GlueHere">Its LBD on the receiver's trail, if the reward asked for an appraisal.</param>
/// <param name="Activities">Each literal's activity over the receiver's highest, if the reward asked for an appraisal.</param>
internal readonly record struct Arrival(int Size, int Glue, int GlueHere = 0, double[]? Activities = null);

/// <summary>What became of one reply: all that a reward may look at.</summary>
/// <param name="From">The worker that replied.</param>
/// <param name="Accepted">The clauses that passed the filters.</param>
internal sealed record Delivery(int From, IReadOnlyList<Arrival> Accepted)
{
    /// <summary>The literals of the whole reply, rejected clauses included.</summary>
    public int Literals { get; init; }

    /// <summary>The glues of the sender's clauses that the engine dropped on arrival, or forgot since its last reply.</summary>
    public IReadOnlyList<int> DeletedGlues { get; init; } = [];

    /// <summary>How many of the sender's earlier clauses took part in their first conflict since its last reply.</summary>
    public int Uses { get; init; }
}
