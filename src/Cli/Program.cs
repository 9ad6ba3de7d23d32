using System.CommandLine;
using ActorSat.Solver;

namespace ActorSat.Cli;

internal static class Program
{
    private static int Main(string[] arguments)
    {
        var root = new RootCommand("A parallel SAT solver.");
        root.Subcommands.Add(CheckCommand.Create());
        root.Subcommands.Add(BenchCommand.Create());
        root.Subcommands.Add(GenerateCommand.Create());
        try
        {
            return root.Parse(arguments).Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
        }
        catch (UserException error)
        {
            Console.Error.WriteLine($"actorsat: error: {error.Message}");
            return 1;
        }
    }
}
