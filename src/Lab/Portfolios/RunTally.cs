using System.Globalization;
using ActorSat.Lab.Tables;
using ActorSat.Solver;

namespace ActorSat.Lab.Portfolios;

/// <summary>One run, with names and cores as its table spells them.</summary>
internal readonly record struct Run(string Instance, string Algorithm, string Cores, Outcome Outcome, double? Time)
{
    /// <summary>Without a status, a time that equals the cutoff is how a table says "timed out".</summary>
    public bool HasStatus { get; init; }
}

/// <summary>Averages runs into a <see cref="CostTable"/> that does not depend on their order.</summary>
/// <param name="givenCutoff">The user's, which wins over the table's.</param>
internal sealed class RunTally(double? givenCutoff)
{
    private const int LongestName = 1000;

    private readonly Dictionary<string, int> instances = [];
    private readonly Dictionary<(string Algorithm, string Cores), Spelling> spellings = [];
    private readonly Dictionary<(string Algorithm, int Cores), Series> series = [];
    private readonly SortedSet<string> wrong = new(StringComparer.Ordinal);
    private readonly SortedSet<double> timeouts = [];
    private Spelling? lastSpelling;
    private (string? Cell, int Number) lastInstance;
    private double? statedLimit;
    private double longestSolved;
    private TableRow? firstFailure;
    private (long Count, int Line) blanks;

    /// <summary>The time limit that a row states.</summary>
    public void NoteLimit(double limit, TableRow row)
    {
        if (givenCutoff is null && limit == 0)
            throw row.Error("a time limit of 0 is no cutoff; give --cutoff");
        if (givenCutoff is null && limit != (statedLimit ?? limit))
            throw row.Error($"the time limit {limit} is not the {statedLimit} of the rows above; give --cutoff");
        statedLimit = Math.Min(limit, statedLimit ?? limit);
    }

    public void Add(Run run, TableRow row)
    {
        var own = Find(run, row);
        int instance = NumberOf(run.Instance, row);
        if ((long)instances.Count * series.Count > CostTable.MostCosts)
            throw row.Error($"a table may have at most {CostTable.MostCosts} costs: instances × algorithms × counts of cores");

        ref var cell = ref own.CellOf(instance);
        own.Filled += cell.Runs == 0 && run.Outcome != Outcome.Missing ? 1 : 0;
        double? cutoff = givenCutoff ?? statedLimit;
        if (run.Outcome == Outcome.Missing)
        {
            blanks = (blanks.Count + 1, blanks.Count == 0 ? row.Line : blanks.Line);
        }
        else if (run is { Outcome: Outcome.Solved, Time: double time } && !(run.HasStatus ? time > cutoff : time >= cutoff))
        {
            (cell.Time, cell.Solved, longestSolved) = (cell.Time + time, cell.Solved + 1, Math.Max(longestSolved, time));
        }
        else
        {
            cell.Failed++;
            firstFailure ??= row;
            if (run is { Outcome: Outcome.TimedOut, Time: > 0 and double stopped } && cutoff is null)
                timeouts.Add(stopped);
            if (run.Outcome == Outcome.Wrong)
                wrong.Add(own.Algorithm);
        }
    }

    public CostTable ToTable(string source, Action<string> warn)
    {
        var measured = series.Values.Where(each => each.Filled > 0)
            .OrderBy(each => each.Algorithm, StringComparer.Ordinal).ThenBy(each => each.Cores).ToList();
        string[] names = [.. instances.OrderBy(instance => instance.Value).Select(instance => instance.Key)];
        int[] tried = [.. instances.Values.Where(instance => measured.Exists(each => each[instance].Runs > 0))
            .OrderBy(instance => names[instance], StringComparer.Ordinal)];
        if (tried.Length == 0)
            throw new UserException($"{source}: the table has no run times");
        if (measured.DistinctBy(each => each.Algorithm).Count() > CostTable.MostAlgorithms)
            throw new UserException($"{source}: a table may have at most {CostTable.MostAlgorithms} algorithms");
        void WarnOf(string what, IEnumerable<string> subjects)
        {
            if (subjects.Any())
                warn($"{source}: {what}: {Sample(subjects)}");
        }

        WarnOf("left out, as they have no runs", series.Values.Except(measured).Select(each => each.Title)
            .Concat(names.Except(tried.Select(instance => names[instance]))));
        WarnOf("wrong answers, counted as failures, came from", wrong);
        double? cutoff = CutoffOf(source, warn);
        var missing = measured.Where(each => each.Filled < tried.Length).SelectMany(
            each => tried.Where(instance => each[instance].Runs == 0), (each, instance) => $"{each.Title} on {names[instance]}");
        if (cutoff is null && missing.Any())
            throw new UserException($"{source}: runs are missing ({Sample(missing)}); give --cutoff to count them as failures");
        WarnOf("missing runs, counted as failures", missing);
        if (blanks.Count > 0)
            warn($"{source}:{blanks.Line}: a time is missing here ({blanks.Count} in all); averages leave such runs out");

        double penalty = 2 * cutoff ?? double.PositiveInfinity;
        Allotment Average(Series each) => new(each.Algorithm, each.Cores, Array.ConvertAll(tried, at => each[at].Mean(penalty)));
        return new CostTable([.. measured.GroupBy(each => each.Algorithm, Average).Select(group => group.ToArray())], penalty);
    }

    private static string Sample(IEnumerable<string> names) =>
        string.Join(", ", names.Take(3)) + (names.Count() is > 3 and int count ? $" and {count - 3} more" : "");

    private static string NameOf(string cell, string what, TableRow row) => Csv.Unescape(cell.Trim()) switch
    {
        "" => throw row.Error($"this row names no {what}"),
        { Length: > LongestName } => throw row.Error($"the name of an {what} may have at most {LongestName} characters"),
        var name => name,
    };

    private double? CutoffOf(string source, Action<string> warn)
    {
        if (givenCutoff > statedLimit && statedLimit > 0)
            warn($"{source}: runs were stopped at {statedLimit}, before the cutoff of {givenCutoff}");
        if ((givenCutoff ?? statedLimit) is not null || firstFailure is null)
            return givenCutoff ?? statedLimit;
        if (timeouts.FirstOrDefault(time => time >= longestSolved) is not (> 0 and double recorded))
            throw firstFailure.Error("this run failed or timed out, which costs twice the cutoff; give --cutoff");
        warn($"{source}: the cutoff is taken to be {recorded}, the time that timeouts record; give --cutoff if it is not");
        return recorded;
    }

    private int NumberOf(string cell, TableRow row)
    {
        if (cell != lastInstance.Cell)
        {
            string name = NameOf(cell, "instance", row);
            instances.TryAdd(name, instances.Count);
            lastInstance = (cell, instances[name]);
        }
        return lastInstance.Number;
    }

    // Tables go through their algorithms in the same order again and again, which saves millions of look-ups.
    private Series Find(Run run, TableRow row)
    {
        var key = (run.Algorithm, run.Cores);
        var spelling = lastSpelling?.Next is { } expected && expected.Key == key ? expected : spellings.GetValueOrDefault(key);
        spelling ??= spellings[key] = new Spelling(key, SeriesOf(run, row));
        if (lastSpelling?.Next != spelling)
            lastSpelling?.Next = spelling;
        lastSpelling = spelling;
        return spelling.Series;
    }

    /// <summary>Cores come from their column, or else from a name such as stable@4.</summary>
    private Series SeriesOf(Run run, TableRow row)
    {
        var (name, count) = (NameOf(run.Algorithm, "algorithm", row), run.Cores);
        if (name.Any(char.IsControl))
            throw row.Error("the name of an algorithm may not hold a line break or another control character");
        int at = name.LastIndexOf('@');
        if (count == "" && at > 0 && name[(at + 1)..] is [_, ..] tail && tail.All(char.IsAsciiDigit))
            (name, count) = (name[..at], tail);
        // Spreadsheets and data frames write a whole number as 4.0 too.
        string whole = count == "" ? "1" : count is [.. var digits, '.' or ',', '0'] ? digits : count;
        if (!int.TryParse(whole, CultureInfo.InvariantCulture, out int cores) || cores is < 1 or > CostTable.MostCores)
            throw row.Error($"{name} is given '{count}' cores; that must be a whole number from 1 to {CostTable.MostCores}");
        series.TryAdd((name, cores), new Series(name, cores));
        return series.Count <= CostTable.MostAllotments
            ? series[(name, cores)]
            : throw row.Error($"a table may have at most {CostTable.MostAllotments} pairs of an algorithm and a count of cores");
    }

    private record struct Cell(double Time, int Solved, int Failed)
    {
        public readonly int Runs => Solved + Failed;

        public readonly double Mean(double penalty) =>
            Solved == 0 ? penalty : (Time + (Failed == 0 ? 0 : Failed * penalty)) / Runs;
    }

    private sealed class Spelling((string, string) key, Series series)
    {
        public (string Algorithm, string Cores) Key => key;

        public Series Series => series;

        /// <summary>What followed it last time.</summary>
        public Spelling? Next { get; set; }
    }

    private sealed class Series(string algorithm, int cores)
    {
        // Blocks are never copied as the table grows, nor far larger than it.
        private const int BlockSize = 256;

        private readonly List<Cell[]> blocks = [];

        /// <summary>How many cells have a run.</summary>
        public int Filled { get; set; }

        public string Algorithm => algorithm;

        public int Cores => cores;

        public string Title => Allotment.Title(algorithm, cores);

        public Cell this[int instance] =>
            instance / BlockSize < blocks.Count ? blocks[instance / BlockSize][instance % BlockSize] : default;

        public ref Cell CellOf(int instance)
        {
            while (instance / BlockSize >= blocks.Count)
                blocks.Add(new Cell[BlockSize]);
            return ref blocks[instance / BlockSize][instance % BlockSize];
        }
    }
}
