namespace ActorSat.Solver.Sharing.Rewards;

/// <summary>
/// Divides each score by the highest so far, as in equations 3.4.1 and 3.4.3 of Sönnichsen's thesis. Those can be
/// negative or 0/0; here both give 0.
/// </summary>
/// <param name="discount">How much of the record survives each score: 1 in the thesis.</param>
internal sealed class RewardScale(double discount)
{
    private double highest;

    public double ToUnit(double score)
    {
        highest = Math.Max(discount * highest, score);
        return score > 0 ? score / highest : 0;
    }
}
