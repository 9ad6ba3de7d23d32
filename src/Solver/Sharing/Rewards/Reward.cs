namespace ActorSat.Solver.Sharing.Rewards;

/// <summary>Scores a reply: the higher, the better, on any scale. <see cref="Parts"/> finds subclasses by name.</summary>
internal abstract class Reward
{
    /// <summary>Whether it reads the receiver's LBD or activities, which cost ticks to find.</summary>
    public virtual bool NeedsAppraisal => false;

    public abstract double Of(Delivery delivery);

    protected static double Sum(Delivery delivery, Func<Arrival, double> worth)
    {
        double sum = 0;
        foreach (var clause in delivery.Accepted)
            sum += worth(clause);
        return sum;
    }
}
