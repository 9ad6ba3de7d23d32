using System.Diagnostics;
using System.Globalization;
using ActorSat.Solver;

namespace ActorSat.Fuzzer;

/// <summary>Runs random scenarios for a given time. At the first fault it prints the shrunk formula and exits with 1.</summary>
internal static class Program
{
    private static readonly int[] Scales = [12, 30, 30, 60, 60, 120, 200];

    private static int Main(string[] arguments)
    {
        long seed = 0;
        if (arguments.Length is 0 or > 2 || !double.TryParse(arguments[0], CultureInfo.InvariantCulture, out double seconds)
            || (arguments.Length == 2 && !long.TryParse(arguments[1], CultureInfo.InvariantCulture, out seed)))
        {
            Console.Error.WriteLine("usage: Fuzzer SECONDS [FIRST_SEED]");
            return 2;
        }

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
