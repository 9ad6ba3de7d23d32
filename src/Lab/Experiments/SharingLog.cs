using ActorSat.Nodes.Runtime;
using ActorSat.Protocol;
using ActorSat.Solver.Formats;

namespace ActorSat.Lab.Experiments;

/// <summary>
/// The two CSVs of a grid: a row for each run, and beside it a row for each edge of each run. A run's edges are written
/// first, so a run that is recorded has them all.
/// </summary>
internal sealed class SharingLog
{
    private readonly ResultTable runTable;
    private readonly ResultTable edgeTable;
    private readonly Dictionary<RunKey, SharingRun> runs = [];

    /// <summary>Resumes from the files, and changes them only once they are known to fit the grid.</summary>
    public SharingLog(string path, IReadOnlyList<Contender> contenders, IReadOnlyList<Subject> subjects, string[] inputs)
    {
        OutputGuard.Check(EdgePath(path), "--csv", [path, .. inputs]);
        (runTable, edgeTable) = (RunsAt(path), EdgesAt(path));
        var settings = contenders.ToDictionary(contender => contender.Name, contender => contender.Fingerprint);
        var formulas = subjects.ToDictionary(subject => subject.Name, subject => subject.Fingerprint);
        var rows = runTable.Read();
        foreach (var row in rows)
        {
            var run = SharingRun.Parse(row);
            if (settings.GetValueOrDefault(run.Key.Policy, run.SettingsFingerprint) != run.SettingsFingerprint)
                throw row.Error($"this run of {run.Key.Policy} had other settings; give another name or --csv");
            if (formulas.GetValueOrDefault(run.Key.Instance, run.InstanceFingerprint) != run.InstanceFingerprint)
                throw row.Error($"this run on {run.Key.Instance} was on a different file; give another --csv");
            if (!runs.TryAdd(run.Key, run))
                throw row.Error("this run is recorded twice");
        }
        var edges = edgeTable.Read().Where(row => runs.ContainsKey(RunKey.Parse(row))).ToList();
        // This drops half-written rows and undoes a spreadsheet's separators, so that rows can be appended.
        edgeTable.Write(edges.Select(row => row.Cells));
        runTable.Write(rows.Select(row => row.Cells));
    }

    public SharingRun? this[RunKey key] => runs.GetValueOrDefault(key);

    public static ResultTable RunsAt(string path) => new(path, "actorsat-runs/1", SharingRun.Columns);

    /// <summary>The edges that go with the runs at a path.</summary>
    public static ResultTable EdgesAt(string path) =>
        new(EdgePath(path), "actorsat-edges/1", [.. RunKey.Columns, "asker", "asked", "pulls"]);

    public static string EdgePath(string path) =>
        (path.EndsWith(".csv", StringComparison.OrdinalIgnoreCase) ? path[..^4] : path) + ".edges.csv";

    public void Add(SharingRun run, JobResult result)
    {
        edgeTable.Append(
            from worker in result.Workers
            from edge in SharingFigures.Pulls(worker.Incarnations)
            select run.Key.Cells.Concat([$"{worker.Id}", $"{edge.Key}", $"{edge.Value}"]));
        runTable.Append(run.Cells);
        runs.Add(run.Key, run);
    }
}
