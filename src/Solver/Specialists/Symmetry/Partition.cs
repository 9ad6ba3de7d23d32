using System.Runtime.InteropServices;
using ActorSat.Solver.Core;
using ActorSat.Solver.Numerics;

namespace ActorSat.Solver.Specialists.Symmetry;

/// <summary>
/// Colour refinement: the literals and long clauses in ordered cells, such that the members of a cell have equally many
/// neighbours in every cell. A cell is named by its first place. Which cells arise does not depend on the numbering, so
/// a symmetry takes one partition to another, place by place.
/// </summary>
internal sealed class Partition
{
    // The edge to a literal's negation must not pass for any number of other edges.
    private const int NegationWeight = 1 << 24;

    private readonly Rows graph;
    private readonly int literals;
    private readonly Meter meter;
    private readonly int[] order, places, cells, sizes, counts, touchedIn;
    private readonly bool[] queued;
    private readonly Queue<int> splitters = new();
    private readonly List<int> splits = [], touched = [], touchedCells = [];
    private ulong trace;

    public Partition(Rows graph, int literals, Meter meter)
    {
        (this.graph, this.literals, this.meter) = (graph, literals, meter);
        int count = graph.Count;
        (order, places) = (Tables.Identity(count), Tables.Identity(count));
        (cells, sizes, counts, touchedIn) = (new int[count], new int[count], new int[count], new int[count]);
        queued = new bool[count];
        sizes[0] = count;
        Enqueue(0);
        if (literals < count)
            Enqueue(Split(0, literals));
        Refine();
    }

    /// <summary>How many cells have been split off.</summary>
    public int Splits => splits.Count;

    /// <summary>Literals come first, and are next to their long clauses and to their partners in binary ones.</summary>
    public static Rows GraphOf(ClauseSet set, Meter meter)
    {
        var longClauses = new Rows();
        for (int clause = 0; clause < set.Clauses.Count; clause++)
        {
            if (set.Clauses[clause].Length > 2)
                longClauses.Add(set.Clauses[clause]);
        }
        var (graph, occurrences) = (new Rows(), longClauses.Transposed(set.LiteralCount, meter));
        for (int literal = 0; literal < set.LiteralCount; literal++)
        {
            int[] neighbours = [.. occurrences[literal], .. set.Partners[literal]];
            meter.Spend(4 + neighbours.Length / 2);
            foreach (ref int clause in neighbours.AsSpan(0, occurrences[literal].Length))
                clause += set.LiteralCount;
            graph.Add(neighbours);
        }
        for (int clause = 0; clause < longClauses.Count; clause++)
            graph.Add(longClauses[clause]);
        return graph;
    }

    public int CellOf(int vertex) => cells[vertex];

    public ReadOnlySpan<int> Members(int cell) => order.AsSpan(cell, sizes[cell]);

    public bool IsAlone(int vertex) => sizes[cells[vertex]] == 1;

    /// <summary>Gives a vertex that is not alone a cell of its own, and refines. Returns a hash of all that happened.</summary>
    public ulong Isolate(int vertex)
    {
        int cell = cells[vertex], last = cell + sizes[cell] - 1;
        trace = 0;
        MoveTo(vertex, last);
        Enqueue(Split(cell, last));
        Refine();
        return trace;
    }

    /// <summary>Goes back to when there were so many <see cref="Splits"/>.</summary>
    public void Undo(int count)
    {
        for (int i = splits.Count - 1; i >= count; i--)
        {
            int parent = cells[order[splits[i] - 1]];
            sizes[parent] += sizes[splits[i]];
            Label(splits[i], parent);
        }
        splits.RemoveRange(count, splits.Count - count);
    }

    private void Refine()
    {
        while (splitters.TryDequeue(out int splitter))
        {
            queued[splitter] = false;
            foreach (int vertex in Members(splitter))
                TouchNeighbours(vertex);
            foreach (int vertex in touched)
            {
                int cell = cells[vertex];
                if (touchedIn[cell]++ == 0)
                    touchedCells.Add(cell);
                MoveTo(vertex, cell + sizes[cell] - touchedIn[cell]);
            }
            touchedCells.Sort();
            foreach (int cell in touchedCells)
                SplitByCounts(cell);
            foreach (int vertex in touched)
                counts[vertex] = 0;
            meter.Spend(2 + 2 * touched.Count);
            touched.Clear();
            touchedCells.Clear();
        }
    }

    private void TouchNeighbours(int vertex)
    {
        meter.Spend(1 + graph[vertex].Length / 2);
        foreach (int neighbour in graph[vertex])
            Touch(neighbour, 1);
        if (vertex < literals)
            Touch(Lit.Not(vertex), NegationWeight);
    }

    private void Touch(int vertex, int weight)
    {
        if (IsAlone(vertex))
            return;
        if (counts[vertex] == 0)
            touched.Add(vertex);
        counts[vertex] += weight;
    }

    /// <summary>The touched members are at the cell's end. The largest part need not split others, as Hopcroft showed.</summary>
    private void SplitByCounts(int cell)
    {
        int end = cell + sizes[cell], from = end - touchedIn[cell], firstSplit = splits.Count;
        touchedIn[cell] = 0;
        SortByCounts(from, end);
        for (int place = end - 1; place >= from && place > cell; place--)
        {
            if (counts[order[place]] != counts[order[place - 1]])
                Split(cell, place);
        }
        var parts = CollectionsMarshal.AsSpan(splits)[firstSplit..];
        int largest = cell;
        foreach (int part in parts)
            largest = !queued[cell] && sizes[part] > sizes[largest] ? part : largest;
        if (largest != cell)
            Enqueue(cell);
        foreach (int part in parts)
        {
            if (part != largest)
                Enqueue(part);
        }
    }

    private void SortByCounts(int from, int end)
    {
        int place = from + 1;
        while (place < end && counts[order[place]] == counts[order[from]])
            place++;
        if (place == end)
            return;
        int[] keys = new int[end - from];
        for (place = from; place < end; place++)
            keys[place - from] = counts[order[place]];
        keys.AsSpan().Sort(order.AsSpan(from..end));
        for (place = from; place < end; place++)
            places[order[place]] = place;
    }

    private int Split(int cell, int place)
    {
        (sizes[place], sizes[cell]) = (cell + sizes[cell] - place, place - cell);
        Label(place, place);
        splits.Add(place);
        trace = Rng.Mix(trace + ((ulong)place << 32) + (ulong)counts[order[place]]);
        return place;
    }

    private void Label(int part, int cell)
    {
        foreach (int vertex in Members(part))
            cells[vertex] = cell;
    }

    private void MoveTo(int vertex, int place)
    {
        int other = order[place], former = places[vertex];
        (order[place], places[vertex]) = (vertex, place);
        (order[former], places[other]) = (other, former);
    }

    private void Enqueue(int cell)
    {
        queued[cell] = true;
        splitters.Enqueue(cell);
    }
}
