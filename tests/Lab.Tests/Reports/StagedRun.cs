using ActorSat.Lab.Reports;
using ActorSat.Lab.Watching;
using ActorSat.Nodes.Runtime;
using ActorSat.Protocol;
using ActorSat.Solver;
using ActorSat.Solver.Core;
using ActorSat.Solver.Numerics;
using ActorSat.Solver.Sharing;

namespace ActorSat.Lab.Tests.Reports;

/// <summary>A board on a clock that the test moves, told what a job would tell it.</summary>
internal sealed class StagedRun
{
    public StagedRun() => Board = new RunBoard(() => Now, History);

    public double Now { get; set; }

    public History History { get; } = new();

    public RunBoard Board { get; }

    /// <summary>A day of BESS on 256 workers and 16 nodes. Each pulls from all others, and crashes about once an hour.</summary>
    public static Report WholeDay()
    {
        const int Workers = 256, Rounds = 96;
        var (run, random) = (new StagedRun(), new Rng(1));
        int[] incarnations = new int[Workers], ages = new int[Workers];
        for (int id = 0; id < Workers; id++)
            run.Change(id, node: $"10.0.0.{id / 16}:7700");
        for (int turn = 0; turn < Workers * Rounds; turn++)
        {
            int id = turn % Workers, age = ++ages[id];
            run.Now = 86_400.0 * (turn + 1) / (Workers * Rounds);
            var pulls = Enumerable.Range(0, Workers).Where(peer => peer != id)
                .ToDictionary(peer => peer, peer => age * (300L * peer + 2503 * (id * peer % 101)) + random.Below(900));
            run.Hear(id, conflicts: age * 9_000_000L, incarnations[id], rounds: age * 360_000L, pulls);
            if (random.Below(4) > 0)
                continue;
            run.Change(id, incarnations[id], Departure.Crashed);
            run.Now += 1;
            run.Change(id, ++incarnations[id], node: $"10.0.0.{id / 16}:7700");
            ages[id] = 0;
        }
        return run.Report(new SharingOptions { Policy = "bess", Selection = "bess" });
    }

    /// <summary>As in a job, a worker that joins reports at once.</summary>
    public void Change(int id, int incarnation = 0, Departure? departure = null, string node = "local")
    {
        Board.Changed(new WorkerChange(new Incarnation(id, incarnation), node, departure));
        if (departure is null)
            Hear(id, conflicts: 0, incarnation);
    }

    public void Hear(int id, long conflicts, int incarnation = 0, long rounds = 0, Dictionary<int, long>? pulls = null) =>
        Board.Heard(new WorkerStatistics(new(id, incarnation), "default", new Counters { Conflicts = conflicts, Imported = 7 })
        {
            ActiveVariables = 1000 + id,
            Received = conflicts,
            Accepted = conflicts / 4,
            EntropySum = rounds / 2.0,
            EntropyWindows = rounds,
            PullRounds = rounds,
            Pulls = pulls ?? [],
        });

    public Report Report(SharingOptions sharing)
    {
        Board.Close();
        return new RunReport(History).Of("staged.cnf", new JobResult(Answer.Unknown), sharing);
    }
}
