using System.Diagnostics;
using System.Diagnostics.Metrics;
using ActorSat.Protocol;

namespace ActorSat.Nodes;

/// <summary>Turns the running totals of one solve's workers into progress reports and metrics. Any thread may call it.</summary>
internal sealed class SolveMeter
{
    private static readonly Meter Meter = new(ParallelSolver.MeterName);

    private static readonly Counter<long>
        Conflicts = Meter.CreateCounter<long>("actorsat.conflicts", "{conflict}", "Conflicts met by all workers."),
        Propagations = Meter.CreateCounter<long>("actorsat.propagations", "{literal}", "Literals propagated by all workers."),
        Imported = Meter.CreateCounter<long>("actorsat.clauses.imported", "{clause}", "Clauses that workers took from others."),
        Exported = Meter.CreateCounter<long>("actorsat.clauses.exported", "{clause}", "Clauses that workers offered to others.");

    private static readonly UpDownCounter<int> Workers =
        Meter.CreateUpDownCounter<int>("actorsat.workers", "{worker}", "Workers of the solves that are running.");

    private static readonly Histogram<double> Duration =
        Meter.CreateHistogram<double>("actorsat.solve.duration", "s", "How long each solve took, by its outcome.");

    private readonly Lock gate = new();
    private readonly long start = Stopwatch.GetTimestamp();
    private readonly Dictionary<Incarnation, (long Conflicts, long Propagations, long Imported, long Exported)> totals = [];
    private int workers;
    private bool finished;

    public SolveProgress Progress()
    {
        lock (gate)
        {
            long conflicts = totals.Values.Sum(stats => stats.Conflicts), imported = totals.Values.Sum(stats => stats.Imported);
            return new SolveProgress(Stopwatch.GetElapsedTime(start), workers, conflicts, imported);
        }
    }

    public void Note(WorkerStatistics now)
    {
        lock (gate)
        {
            var before = totals.GetValueOrDefault(now.Worker);
            totals[now.Worker] = (
                Raise(Conflicts, before.Conflicts, now.Counters.Conflicts),
                Raise(Propagations, before.Propagations, now.Propagations),
                Raise(Imported, before.Imported, now.Counters.Imported),
                Raise(Exported, before.Exported, now.Exported));
        }
    }

    public void NoteWorkers(int count)
    {
        lock (gate)
        {
            if (!finished)
                Workers.Add(count - workers);
            workers = count;
        }
    }

    /// <summary>Its workers are gone.</summary>
    public void Close()
    {
        lock (gate)
        {
            if (!finished)
                Workers.Add(-workers);
            finished = true;
        }
    }

    public void Finish(string outcome) =>
        Duration.Record(Stopwatch.GetElapsedTime(start).TotalSeconds, new KeyValuePair<string, object?>("outcome", outcome));

    // Reports from another node may arrive out of order, and a counter never falls.
    private static long Raise(Counter<long> counter, long before, long now)
    {
        if (now > before)
            counter.Add(now - before);
        return Math.Max(before, now);
    }
}
