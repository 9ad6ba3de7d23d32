using System.Diagnostics;
using System.Globalization;
using ActorSat.Fuzzer.Sequences;
using ActorSat.Fuzzer.Specialists;
using ActorSat.Solver;

namespace ActorSat.Fuzzer;

/// <summary>The long tester. At the first fault it prints the shrunk formula or calls, and exits with 1.</summary>
internal static class Program
{
    private static readonly int[] Scales = [12, 30, 30, 60, 60, 120, 200];

    private static int Main(string[] arguments)
    {
        string mode = arguments is ["api" or "parallel" or "specialists" or "churn", ..] ? arguments[0] : "";
        string[] numbers = mode == "" ? arguments : arguments[1..];
        long seed = 0;
        if (numbers.Length is 0 or > 2 || !double.TryParse(numbers[0], CultureInfo.InvariantCulture, out double amount)
            || (numbers.Length == 2 && !long.TryParse(numbers[1], CultureInfo.InvariantCulture, out seed)))
        {
            Console.Error.WriteLine("usage: Fuzzer SECONDS [FIRST_SEED] | api|parallel SEQUENCES [FIRST_SEED] "
                + "| specialists FORMULAS [FIRST_SEED] | churn SOLVERS");
            return 2;
        }
        switch (mode)
        {
            case "api" or "parallel":
                var sequences = new SequenceTester(mode == "api" ? null : TroubledWorkers.StartSystem());
                return TestSeeds((long)amount, seed, next => sequences.Test(next), () => $"sequences: {sequences.Tally}");
            case "specialists":
                var specialists = new SpecialistTester();
                return TestSeeds((long)amount, seed, specialists.Test, () => $"formulas: {specialists.Tally}");
            case "churn":
                Churn.Run((long)amount);
                return 0;
            default:
                return TestScenarios(amount, seed);
        }
    }

    private static int TestSeeds(long count, long firstSeed, Func<long, string?> test, Func<string> summary)
    {
        for (long seed = firstSeed; seed < firstSeed + count; seed++)
        {
            if (test(seed) is not { } report)
                continue;
            Console.WriteLine(report);
            return 1;
        }
        Console.WriteLine($"c no fault in {count} {summary()}");
        return 0;
    }

    private static int TestScenarios(double seconds, long seed)
    {
        long[] answers = new long[3];
        for (var watch = Stopwatch.StartNew(); watch.Elapsed.TotalSeconds < seconds; seed++)
        {
            var scenario = Scenario.Random(seed);
            var clauses = FormulaGenerator.Generate(seed, Scales[(ulong)seed % (ulong)Scales.Length]);
            var outcome = scenario.Run(clauses);
            answers[(int)outcome.Answer]++;
            if (outcome.Fault is null)
                continue;
            Console.WriteLine(FaultReport.Of(scenario, clauses));
            return 1;
        }
        Console.WriteLine($"c no fault in {answers[(int)Answer.Satisfiable]} satisfiable and "
            + $"{answers[(int)Answer.Unsatisfiable]} unsatisfiable formulas; the next seed is {seed}");
        return 0;
    }
}
