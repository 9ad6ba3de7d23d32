namespace ActorSat.Csp.Posl.Runtime;

/// <summary>
/// The cheapest configuration that a solver has had. A long descent would copy all values at every step, so it logs the moves
/// of the configuration that it last took, and replays them.
/// </summary>
internal sealed class BestSoFar(Machine machine)
{
    private readonly int[] values = new int[machine.Problem.Size];
    private readonly Move[] log = new Move[machine.Problem.Size / 16 + 1];
    private int logged;
    private Configuration? followed;

    public long Cost { get; private set; } = long.MaxValue;

    public ReadOnlySpan<int> Values => values;

    public void Loaded(Configuration configuration)
    {
        if (followed == configuration)
            followed = null;
        if (configuration.Cost < Cost)
            Take(configuration);
    }

    public void Moved(Configuration configuration, Move move)
    {
        if (followed == configuration && logged < log.Length)
            log[logged++] = move;
        else if (followed == configuration)
            followed = null;
        if (configuration.Cost < Cost)
            Take(configuration);
    }

    private void Take(Configuration configuration)
    {
        if (followed == configuration)
        {
            foreach (var move in log.AsSpan(0, logged))
                move.ApplyTo(values);
        }
        else
        {
            configuration.Values.CopyTo(values);
        }

        (followed, logged) = (configuration, 0);

        if (configuration.Cost < 0 || (configuration.Cost == 0 && !machine.Problem.IsSolution(values)))
        {
            throw new InvalidOperationException($"The cost model of {machine.Problem.Name} is wrong: it gives "
                + (configuration.Cost < 0 ? "a negative cost." : "a cost of 0 to values that are no solution."));
        }
        Cost = configuration.Cost;
        if (Cost == 0)
            machine.Deadline = 0;
    }
}
