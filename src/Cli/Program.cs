using System.CommandLine;
using System.CommandLine.Parsing;
using ActorSat.Solver;

namespace ActorSat.Cli;

internal static class Program
{
    // Built on demand, since every run pays for the commands that it builds.
    private static readonly Subcommand[] Subcommands =
    [
        new("solve", SolveCommand.Create),
        new("check", CheckCommand.Create),
        new("node", NodeCommand.Create),
        new("status", StatusCommand.Create),
        new("certificate", CertificateCommand.Create),
        new("simplify", SimplifyCommand.Create),
        new("extend", ExtendCommand.Create),
        new("generate", GenerateCommand.Create),
        new("bench", BenchCommand.Create),
        new("portfolio", PortfolioCommand.Create),
        new("csp", CspCommand.Create),
        new("posl", PoslCommand.Create),
        new("experiment", ExperimentCommand.Create),
        new("report", ReportCommand.Create),
    ];

    private static int Main(string[] arguments)
    {
        Uptime.Start();
        Watching.Terminal.KeepModes();
        try
        {
            return arguments is [] or ["--help" or "-h" or "-?" or "help"] ? Help(asked: arguments.Length > 0)
                : arguments is ["--version"] ? Invoke(Root(), arguments)
                : Array.Find(Subcommands, each => each.Name == arguments[0]) is { } named ? Invoke(Root(named), arguments)
                : Invoke(Root(Subcommands[0]), [Subcommands[0].Name, .. arguments]);
        }
        catch (UserException error)
        {
            Messages.Error(error.Message);
        }
        catch (OutOfMemoryException)
        {
            Messages.Error("there is not enough memory");
        }
        return 1;
    }

    private static RootCommand Root(params Subcommand[] subcommands)
    {
        var root = new RootCommand("A parallel SAT solver. 'actorsat FILE' is short for 'actorsat solve FILE'.");
        foreach (var subcommand in subcommands)
            root.Subcommands.Add(subcommand.Create());
        return root;
    }

    private static int Help(bool asked)
    {
        var root = Root(Subcommands);
        var output = new InvocationConfiguration { Output = asked ? Console.Out : Console.Error };
        root.Parse(["--help"]).Invoke(output);
        root.Parse([Subcommands[0].Name, "--help"]).Invoke(output);
        return asked ? 0 : 1;
    }

    private static int Invoke(RootCommand root, string[] arguments)
    {
        arguments = AllModelsOption.Complete(arguments);
        // A file name that starts with @ is a file name, not a list of further arguments.
        var parsed = root.Parse(arguments,
            new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false });
        if (Array.IndexOf(arguments, "--") < 0)
            RejectUnknownOptions(parsed);
        if (parsed.Errors.Count > 0)
            throw new UserException($"{parsed.Errors[0].Message} See 'actorsat {parsed.CommandResult.Command.Name} --help'.");
        return parsed.Invoke(
            new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
    }

    /// <summary>The parser would take a misspelt option for a file name.</summary>
    private static void RejectUnknownOptions(ParseResult parsed)
    {
        foreach (var token in parsed.Tokens)
        {
            if (token.Type != TokenType.Argument || !token.Value.StartsWith("--", StringComparison.Ordinal))
                continue;
            var known = parsed.CommandResult.Command.Options.Select(option => option.Name);
            throw new UserException($"there is no option {token.Value}{Spelling.Suggest(token.Value.Split('=')[0], known)}");
        }
    }

    private sealed record Subcommand(string Name, Func<Command> Create);
}
