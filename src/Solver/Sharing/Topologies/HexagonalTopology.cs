namespace ActorSat.Solver.Sharing.Topologies;

/// <summary>
/// The hexagonal grid of Sönnichsen's thesis, section 3.1: worker 0 in the middle, and ring r of 6r workers around it.
/// Each ring's ids start one position past a corner, so every worker from 2 up has two neighbours older than itself.
/// The thesis's p/2 and 2p for a corner's neighbours hold only in the simplest case; these follow from the geometry.
/// </summary>
internal sealed class HexagonalTopology : FixedTopology
{
    /// <summary>The ring of a worker other than 0, and its position there. Corners are at multiples of the ring.</summary>
    public static (int Ring, int Position) Locate(int id)
    {
        int ring = 1;
        while (3 * ring * (ring + 1) < id)
            ring++;
        return (ring, (id - 3 * ring * (ring - 1)) % (6 * ring));
    }

    public override IEnumerable<int> LinksOf(int id)
    {
        if (id == 0)
            return [1, 2, 3, 4, 5, 6];
        var (ring, position) = Locate(id);
        int side = position / ring;
        bool corner = position % ring == 0;
        return
        [
            IdAt(ring - 1, position - side),
            corner ? IdAt(ring + 1, position + side - 1) : IdAt(ring - 1, position - side - 1),
            IdAt(ring, position - 1),
            IdAt(ring, position + 1),
            IdAt(ring + 1, position + side),
            IdAt(ring + 1, position + side + 1),
        ];
    }

    private static int IdAt(int ring, int position) =>
        ring == 0 ? 0 : 3 * ring * (ring - 1) + 1 + (position - 1 + 6 * ring) % (6 * ring);
}
