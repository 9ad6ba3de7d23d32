using ActorSat.Csp.Posl.Runtime;
using ActorSat.Solver.Numerics;

namespace ActorSat.Csp.Posl.Modules;

internal sealed class AlwaysAcceptance : IAcceptance
{
    public bool Accepts(Configuration configuration, Move move) => true;
}

internal sealed class ThresholdAcceptance(long highestDelta) : IAcceptance
{
    public bool Accepts(Configuration configuration, Move move) => configuration.Delta(move) <= highestDelta;
}

/// <summary>Takes a move that raises the cost by d with the probability exp(-d / temperature).</summary>
internal sealed class MetropolisAcceptance(Rng rng, double temperature) : IAcceptance
{
    public bool Accepts(Configuration configuration, Move move)
    {
        long delta = configuration.Delta(move);
        return delta <= 0 || rng.Fraction() < PortableMath.Exp(-delta / temperature);
    }
}

/// <summary>Takes a move that leads to a solution, or to a neighbour that is far from the tabu list.</summary>
internal sealed class NotTabuAcceptance(Machine machine, TabuZone zone) : IAcceptance
{
    public bool Accepts(Configuration configuration, Move move)
    {
        configuration.Values.CopyTo(machine.Draft);
        move.ApplyTo(machine.Draft);
        return !machine.Tabu.IsNear(machine.Draft, zone) || configuration.Cost + configuration.Delta(move) == 0;
    }
}
