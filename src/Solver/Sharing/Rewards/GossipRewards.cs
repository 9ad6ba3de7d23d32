// The rewards of Sönnichsen's thesis, before RewardScale divides them by the highest so far.
namespace ActorSat.Solver.Sharing.Rewards;

/// <summary>Equation 3.4.1: accepted clauses less deleted ones.</summary>
internal sealed class AcceptedReward : Reward
{
    public override double Of(Delivery delivery) => delivery.Accepted.Count - delivery.DeletedGlues.Count;
}

/// <summary>Equations 3.4.2 and 3.4.3: the same, with each clause counting 2 over its LBD.</summary>
internal sealed class AcceptedLbdReward : Reward
{
    public override double Of(Delivery delivery) =>
        Sum(delivery, clause => 2.0 / clause.Glue) - delivery.DeletedGlues.Sum(glue => 2.0 / glue);
}
