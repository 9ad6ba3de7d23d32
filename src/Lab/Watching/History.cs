namespace ActorSat.Lab.Watching;

/// <summary>What a report needs to know of a run. Its size does not grow with the run's length.</summary>
internal sealed class History
{
    // A period waits so many seconds at most for workers that have not reported their pulls in it.
    private const double Patience = 10;

    // Only one sample shows that the user's cubes were all refuted, so thinning keeps it.
    private readonly ThinningList<Sample> samples = new(
        most: 600, spacing: 0.1, (earlier, later) => later.Split?.Progress.ClosedShare >= 1 ? later : earlier);

    private readonly ThinningList<PullPeriod> periods = new(most: 24, spacing: 1, (earlier, later) => earlier.Absorb(later));
    private readonly Dictionary<int, PullCounts> counted = [];
    private PullPeriod? open;

    public IReadOnlyList<Sample> Samples => samples.Items;

    public IReadOnlyList<PullPeriod> Periods => periods.Items;

    public Lifelines Lifelines { get; } = new();

    /// <summary>Each worker as the run left it. Empty until the end.</summary>
    public IReadOnlyList<WorkerTrack> Workers { get; private set; } = [];

    /// <summary>When an engine worked alone, before there were workers. Null if none did.</summary>
    public (double From, double To)? Presolve { get; private set; }

    public bool IsDue(double now) => samples.Items.Count == 0 || now - samples.Items[^1].Time >= samples.Spacing;

    public void Add(Sample sample, IReadOnlyCollection<WorkerTrack> workers)
    {
        Add(sample, preparing: open is null);
        if (open is null || sample.Time - open.From < periods.Spacing)
            return;
        bool allHeard = workers.All(worker => !worker.Working || !ReferenceEquals(worker.Pulls, Counted(worker)));
        if (allHeard || sample.Time - open.From >= periods.Spacing + Patience)
            ClosePeriod(open, sample.Time, workers);
    }

    /// <summary>A worker has joined or left.</summary>
    public void Add(WorkerTrack worker, bool recovery, Sample sample)
    {
        open ??= new PullPeriod(sample.Time);
        Lifelines.Change(worker, recovery, sample.Time);
        Count(worker, open);
        // With no worker left, nothing else would show that the search has stopped.
        if (worker.Departure is not null && sample.Rate is null)
            Add(sample with { Rate = 0 }, preparing: false);
    }

    public void End(Sample sample, IReadOnlyCollection<WorkerTrack> workers)
    {
        Workers = [.. workers.OrderBy(worker => worker.Id)];
        Add(sample, preparing: open is null && workers.Count > 0);
        if (open is null)
            return;
        bool stub = sample.Time - open.From < periods.Spacing / 2;
        ClosePeriod(open, sample.Time, workers);
        if (stub)
            periods.MergeLastTwo();
    }

    private void Add(Sample sample, bool preparing)
    {
        samples.Add(sample, sample.Time);
        if (preparing)
            Presolve = (Presolve?.From ?? sample.Time, sample.Time);
    }

    private void ClosePeriod(PullPeriod period, double now, IEnumerable<WorkerTrack> workers)
    {
        foreach (var worker in workers.Where(worker => worker.Working))
            Count(worker, period);
        period.To = now;
        periods.Add(period, now);
        open = new PullPeriod(now);
    }

    private void Count(WorkerTrack worker, PullPeriod period)
    {
        var fresh = worker.Pulls.Since(Counted(worker));
        period.Add(worker.Id, fresh.PullRounds, fresh.ByPeer);
        period.AddUses(worker.Id, fresh.Uses);
        counted[worker.Id] = worker.Pulls;
    }

    private PullCounts Counted(WorkerTrack worker) => counted.GetValueOrDefault(worker.Id, PullCounts.None);
}
