namespace ActorSat.Solver.Incremental;

/// <summary>
/// A part of an enumeration. Each model that was found takes a clause to block it, and all of those would make the time
/// quadratic. So a region with many is halved on a variable, and only the half being explored has its clauses in the engine.
/// </summary>
/// <param name="Assumptions">True in all its models.</param>
/// <param name="Found">For each model so far, the true literals of the variables that count, always in the same order.</param>
/// <param name="LeastRoom">It is not halved with fewer models than this, which is at least 2.</param>
internal sealed record Region(int[] Assumptions, List<int[]> Found, int LeastRoom)
{
    // Where no variable divides the models evenly, the larger half must grow enough to repay loading its clauses again.
    private readonly int room = Math.Max(LeastRoom, 1 + Found.Count * 3 / 2);

    public bool Full => Found.Count == room;

    /// <summary>Divides the models, of which there are at least two, as evenly as one variable can.</summary>
    public Region[] Halves()
    {
        int[] balance = new int[Found[0].Length];
        foreach (int[] values in Found)
        {
            for (int place = 0; place < balance.Length; place++)
                balance[place] += Math.Sign(values[place]);
        }
        int split = Enumerable.Range(0, balance.Length).MinBy(place => Math.Abs(balance[place]));
        Region Half(int literal) =>
            new([.. Assumptions, literal], Found.FindAll(values => values[split] == literal), LeastRoom);
        return [Half(Found[0][split]), Half(-Found[0][split])];
    }
}
