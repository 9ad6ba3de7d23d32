using ActorSat.Protocol;

namespace ActorSat.Lab.Watching;

/// <summary>One incarnation of a worker, or several in a row that were merged to save room.</summary>
/// <param name="Worker">Its id.</param>
/// <param name="Node">Where it began.</param>
/// <param name="From">When it joined.</param>
/// <param name="Recovery">Whether it took the place of an incarnation that failed.</param>
internal sealed record Stint(int Worker, string Node, double From, bool Recovery)
{
    /// <summary>Null if it lasted to the end of the run.</summary>
    public (double Time, Departure Departure)? Ending { get; init; }

    public int Incarnations { get; init; } = 1;
}

/// <summary>When each worker was there. Past a limit, a worker's two shortest incarnations in a row become one stint.</summary>
internal sealed class Lifelines
{
    private const int MostStints = 2048;
    private const int LeastEach = 4;

    private readonly SortedDictionary<int, List<Stint>> byWorker = [];

    public IEnumerable<Stint> Stints => byWorker.Values.SelectMany(stints => stints);

    public void Change(WorkerTrack worker, bool recovery, double now)
    {
        if (!byWorker.TryGetValue(worker.Id, out var stints))
            byWorker[worker.Id] = stints = [];
        if (worker.Departure is not { } departure)
            stints.Add(new Stint(worker.Id, worker.Node, now, recovery));
        else if (stints is [.., { Ending: null } last])
            stints[^1] = last with { Ending = (now, departure) };
        while (stints.Count > Math.Max(MostStints / byWorker.Count, LeastEach))
            MergeShortest(stints);
    }

    // The latest incarnation stays as it is.
    private static void MergeShortest(List<Stint> stints)
    {
        int first = Enumerable.Range(0, stints.Count - 2).MinBy(index => stints[index + 2].From - stints[index].From);
        var next = stints[first + 1];
        int incarnations = stints[first].Incarnations + next.Incarnations;
        stints[first] = stints[first] with { Ending = next.Ending, Incarnations = incarnations };
        stints.RemoveAt(first + 1);
    }
}
