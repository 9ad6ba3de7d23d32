using ActorSat.Solver;
using ActorSat.Solver.Numerics;
using Akka.Actor;

namespace ActorSat.Fuzzer.Sequences;

/// <summary>Tests the incremental solver on seeded sequences of calls, with tiny slices and shrunk schedules.</summary>
/// <param name="system">If given, the solver has workers in it. Their timing does not repeat, so a fault may not either.</param>
internal sealed class SequenceTester(Task<ActorSystem>? system = null)
{
    private static readonly int[] Scales = [8, 12, 16, 20, 30, 45, 60];

    public SequenceTally Tally { get; } = new();

    /// <summary>Null if all went well. Otherwise the fault, and the fewest calls found that still cause one.</summary>
    /// <param name="seed">Picks the calls and the options.</param>
    /// <param name="techniques">If null, the seed picks them too: mostly all.</param>
    public string? Test(long seed, Techniques? techniques = null)
    {
        var random = new Rng(Rng.Derive(seed, 3));
        techniques ??= random.Below(4) > 0 ? Techniques.All : (Techniques)random.Below((int)Techniques.All + 1);
        var options = Scenario.ShrunkOptions(random, techniques.Value);
        if (random.Coin())
            options = options with { ProbeInterval = 1 + random.Below(2), EliminateInterval = 1 + random.Below(3) };
        long sliceTicks = 1 + random.Below(1 << random.Below(12));

        var calls = CallGenerator.Generate(seed, Scales[random.Below(Scales.Length)]);
        if (FaultOf(calls, Tally) is not { } fault)
            return null;
        calls = Shrinker.Shrink(
            calls, call => call.Literals, (call, literals) => call with { Literals = literals },
            fewer => FaultOf(fewer, new()) is not null);
        string setting = $"seed {seed}, slices of {sliceTicks} ticks, {options}";
        return string.Join('\n', [setting, FaultOf(calls, new()) ?? fault, .. calls]);

        string? FaultOf(List<ApiCall> sequence, SequenceTally tally)
        {
            using var solver = new SatSolver(options, sliceTicks) { ModelsInRegion = 3 };
            solver.Search.Helpers = system is null ? null : new TroubledWorkers(system, seed, techniques.Value, tally);
            try
            {
                sequence.ForEach(new SequenceRun(solver, tally).Make);
                tally.Add(solver.Search.Started?.Counters ?? new());
                return null;
            }
            catch (SystemException error) when (error is not OutOfMemoryException)
            {
                return error.ToString();
            }
        }
    }
}
