using ActorSat.Solver.Numerics;

namespace ActorSat.Solver.Sharing.Selections;

/// <summary>Every neighbour, whatever the number of emitters.</summary>
internal sealed class AllSelection : Selection
{
    public override int[] Choose(int count) => Arms;
}

/// <summary>Neighbours drawn afresh each time.</summary>
internal sealed class UniformSelection(Rng random) : Selection
{
    public override int[] Choose(int count) => Shuffled(random)[..count];
}
