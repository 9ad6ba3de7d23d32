namespace ActorSat.Solver.Sharing.Rewards;

/// <summary>
/// Counts the sender's clauses that really took part in a conflict. A binary clause has no room for its sender's tag, and
/// counts on arrival. A worker that is asked often has less to send each time, so pulls spread by what each one yields.
/// </summary>
internal sealed class UseReward : Reward
{
    public override double Of(Delivery delivery) => delivery.Uses + Sum(delivery, clause => clause.Size == 2 ? 1 : 0);
}
