using ActorSat.Solver.Numerics;

// The five instant rewards of Lazaar, Hamadi, Jabbour and Sebag, section 3.2.
namespace ActorSat.Solver.Sharing.Rewards;

/// <summary>A clause is worth the part of the search space that it rules out.</summary>
internal sealed class SizeReward : Reward
{
    /// <summary>−ln(1 − 2^−size). For long clauses the subtraction would round the answer away.</summary>
    public static double Pruning(int size) =>
        size > 26 ? Math.ScaleB(1, -size) : -PortableMath.Log(1 - Math.ScaleB(1, -size));

    public override double Of(Delivery delivery) => Sum(delivery, clause => Pruning(clause.Size));
}

/// <summary>The size reward over the clause's LBD at the receiver.</summary>
internal sealed class LbdReward : Reward
{
    public override bool NeedsAppraisal => true;

    public override double Of(Delivery delivery) => Sum(delivery, clause => SizeReward.Pruning(clause.Size) / clause.GlueHere);
}

/// <summary>The size reward with the receiver's LBD in the place of the size.</summary>
internal sealed class SizeLbdReward : Reward
{
    public override bool NeedsAppraisal => true;

    public override double Of(Delivery delivery) => Sum(delivery, clause => SizeReward.Pruning(clause.GlueHere));
}

/// <summary>
/// The size reward, times the share of clauses in which a third of the literals are active. A literal is active from
/// half the highest activity up; the paper prints "up to".
/// </summary>
internal sealed class AhReward : Reward
{
    public override bool NeedsAppraisal => true;

    public override double Of(Delivery delivery)
    {
        double relevant = Sum(
            delivery, clause => 3 * clause.Activities!.Count(activity => activity >= 0.5) >= clause.Size ? 1 : 0);
        return relevant / (delivery.Accepted.Count + 1) * Sum(delivery, clause => SizeReward.Pruning(clause.Size));
    }
}

/// <summary>A sigmoid of the mean of the sigmoids of a clause's activities.</summary>
internal sealed class CahReward(SharingOptions options) : Reward
{
    private readonly double alpha = options.Alpha;
    private readonly double atZero = 1 / (1 + PortableMath.Exp(options.Alpha));

    public override bool NeedsAppraisal => true;

    /// <summary>Rises from 0 at 0 to 1 at 1. The paper prints the exponent with the other sign, which makes it fall.</summary>
    public double Sigmoid(double x) => (1 / (1 + PortableMath.Exp(-alpha * (2 * x - 1))) - atZero) / (1 - 2 * atZero);

    public override double Of(Delivery delivery) =>
        Sum(delivery, clause => Sigmoid(clause.Activities!.Sum(Sigmoid) / clause.Size));
}
