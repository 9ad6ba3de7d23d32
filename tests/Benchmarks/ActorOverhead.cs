using System.Diagnostics;
using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Kinds.Sat;
using ActorSat.Nodes.Runtime;
using ActorSat.Solver;
using ActorSat.Solver.Formulas;
using ActorSystem = Akka.Actor.ActorSystem;

namespace ActorSat.Benchmarks;

/// <summary>
/// Times one search as a worker under the actors, and again called directly. A job can only be stopped by the clock, so in
/// each round it goes first, and the direct run then stops at the tick that it reached. Presolve is timed in neither.
/// </summary>
internal static class ActorOverhead
{
    private const int Rounds = 5;

    public static void Report(Formula formula, long ticks, TextWriter output)
    {
        var settings = SettingsReader.With("specialists.enabled=off", "workers=1");
        var (prepared, warmUp) = Directly(formula, settings, before => before + ticks);
        using var system = ActorHost.StartAsync(settings).GetAwaiter().GetResult();
        UnderActors(formula, settings, system, warmUp.Time);

        output.WriteLine("round        ticks  direct Mticks/s  actors Mticks/s  ratio  same search");
        double[] ratios = new double[Rounds];
        for (int round = 0; round < Rounds; round++)
        {
            var actors = UnderActors(formula, settings, system, warmUp.Time);
            var direct = Directly(formula, settings, _ => actors.Ticks).Search;
            double Rate(Search search) => (search.Ticks - prepared) / search.Time.TotalMicroseconds;
            ratios[round] = Rate(actors) / Rate(direct);
            output.WriteLine($"{round + 1,5} {actors.Ticks - prepared,12} {Rate(direct),16:F1} {Rate(actors),16:F1} "
                + $"{ratios[round],6:F3}  {(actors.Conflicts == direct.Conflicts ? "yes" : "no")}");
        }
        Array.Sort(ratios);
        output.WriteLine($"actors / direct: median {ratios[Rounds / 2]:F3}, from {ratios[0]:F3} to {ratios[^1]:F3}");
    }

    /// <summary>Prepares, tells <paramref name="lastTick"/> how many ticks that took, and searches up to its reply.</summary>
    private static (long Prepared, Search Search) Directly(Formula formula, Settings settings, Func<long, long> lastTick)
    {
        using var presolve = new Presolve(formula, settings.ConfigurationOf(0, 0).Options, proof: null);
        if (presolve.SearchBriefly(() => true) != Answer.Unknown || presolve.Simplify(() => true) != Answer.Unknown)
            throw new UserException("this formula is solved before any worker starts: choose a harder one");

        var engine = presolve.Engine;
        long prepared = engine.Ticks, last = lastTick(prepared);
        var watch = Stopwatch.StartNew();

        // The worker's slices, since where a slice ends can change the search.
        while (engine.Ticks < last && engine.Answer == Answer.Unknown)
            engine.Run(settings.Worker.SliceTicks);
        return (prepared, new Search(engine.Ticks, engine.Counters.Conflicts, watch.Elapsed));
    }

    private static Search UnderActors(Formula formula, Settings settings, ActorSystem system, TimeSpan duration)
    {
        using var stop = new CancellationTokenSource();
        var timer = new WorkerTimer(stop, duration);
        var host = new LocalHost(settings) { Actors = Task.FromResult(system) };
        var result = new JobRunner(new Job("overhead", new SatPayload(formula), settings), host, timer, stop.Token).Run();
        return new Search(result.Sum(stats => stats.Ticks), result.Sum(stats => stats.Counters.Conflicts), timer.Watch.Elapsed);
    }

    private sealed class WorkerTimer(CancellationTokenSource stop, TimeSpan duration) : IJobObserver
    {
        public Stopwatch Watch { get; } = new();

        public void Warn(string warning) => Console.Error.WriteLine(warning);

        public void Starting(string what, int workers)
        {
            stop.CancelAfter(duration);
            Watch.Start();
        }
    }

    private sealed record Search(long Ticks, long Conflicts, TimeSpan Time);
}
