using System.Globalization;
using ActorSat.Solver;
using ActorSat.Solver.Formats;
using BenchmarkDotNet.Running;

namespace ActorSat.Benchmarks;

/// <summary>
/// <c>overhead FILE [TICKS]</c> measures what the actors cost, <c>posl-overhead</c> what POSL costs, and
/// <c>posl-communication</c> what its solvers gain from each other. Any other arguments go to BenchmarkDotNet.
/// </summary>
internal static class Program
{
    private const long DefaultTicks = 300_000_000;

    private static int Main(string[] arguments)
    {
        if (arguments is ["posl-overhead" or "posl-communication"])
        {
            Action<TextWriter> report = arguments is ["posl-overhead"] ? PoslOverhead.Report : PoslCommunication.Report;
            report(Console.Out);
            return 0;
        }
        if (arguments is not ["overhead", .. var rest])
        {
            // In process, since BenchmarkDotNet finds a project by its assembly's name, which ours do not carry.
            var summaries = BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly).Run([.. arguments, "--inProcess"]);
            return summaries.Any(each => each.HasCriticalValidationErrors || each.Reports.Any(report => !report.Success)) ? 1 : 0;
        }

        try
        {
            long ticks = rest switch
            {
                [_] => DefaultTicks,
                [_, var text] when long.TryParse(text, CultureInfo.InvariantCulture, out long given) && given > 0 => given,
                _ => throw new UserException("usage: overhead FILE [TICKS]"),
            };
            ActorOverhead.Report(DimacsReader.ReadFile(rest[0], new ReadOptions()), ticks, Console.Out);
            return 0;
        }
        catch (UserException error)
        {
            Console.Error.WriteLine(error.Message);
            return 1;
        }
    }
}
