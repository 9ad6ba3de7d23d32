namespace ActorSat.Solver.Core;

/// <summary>
/// One worker's part of the search for units and equivalences, which reach all workers whoever finds them. The parts rotate
/// with each pass over the variables, so none is left for good to a worker that does not look for them.
/// </summary>
internal readonly record struct WorkPartition
{
    // With more parts, a pass would depend on too many other workers.
    private const int MostParts = 4;

    private readonly int place;
    private readonly int parts;

    public WorkPartition(int place, int workers) => (this.place, parts) = (place, Math.Clamp(workers, 1, MostParts));

    public static WorkPartition All => new(0, 1);

    public bool Include(int outsideLiteral, int pass) => (Math.Abs(outsideLiteral) + pass + place) % parts == 0;
}
