using System.CommandLine;
using ActorSat.Csp.Search;
using ActorSat.Lab.Portfolios;
using ActorSat.Nodes.Configuration;
using ActorSat.Solver;

namespace ActorSat.Cli;

/// <summary><c>actorsat csp</c>: its options.</summary>
internal sealed class CspCommand
{
    private const string DefaultOrdering = "min-domain/degree";

    private readonly Argument<string> problem = new("FILE|model-b:N,M,D,T")
    {
        Description = "An XCSP3 file, or a random problem; model-b:A to model-b:H are ready-made classes.",
    };

    private readonly Option<string[]> orderings = new("--ordering")
    {
        Description = "lexicographic, or min- or max- with degree, forward-degree, domain or domain/degree. "
            + $"Workers take several in turn. Default: {DefaultOrdering}.",
        HelpName = "NAME,...",
    };

    private readonly Option<string> portfolio = new("--portfolio") { Description = "Take them from a plan.", HelpName = "FILE" };
    private readonly Option<bool> cooperative = new("--cooperative") { Description = "Let all orderings divide one search." };
    private readonly Option<bool> forward = new("--forward-checking") { Description = "Turn back when any domain is empty." };
    private readonly Option<bool> instantiation = new("--instantiation") { Description = "Print the solution as XCSP3." };
    private readonly Option<bool> noModel = new("--no-model") { Description = "Print no 'v' lines." };
    private readonly Option<bool> quiet = new("--quiet", "-q") { Description = "Print no 'c' lines." };
    private readonly Option<string> stats = new("--stats") { Description = "Write statistics as JSON.", HelpName = "FILE" };
    private readonly Option<string> faults = new("--faults") { Description = "Inject faults into workers.", HelpName = "FILE" };

    private readonly Option<string> export = new("--export")
    {
        Description = "Solve nothing, and write the problem to a new .xml (XCSP3) or .cnf (DIMACS) file.",
        HelpName = "FILE",
    };

    public static Command Create()
    {
        var csp = new CspCommand();
        var command = new Command("csp", "Solve a binary constraint problem by parallel backtracking. Exits as solve does.")
        {
            csp.problem, csp.orderings, csp.portfolio, csp.cooperative, csp.forward, csp.instantiation, csp.noModel, csp.quiet,
            csp.stats, csp.faults, csp.export,
        };
        var settings = new SettingOptions(command);
        settings.AddValue("--workers", "N", "workers", "Default: one for each core, and for each ordering given.");
        settings.AddValue("--time-limit", "S", "time-limit", "Give up after so many seconds.");
        settings.AddValue("--seed", "N", "seed", "The seed of a random problem. Default: 0.");
        settings.AddSwitch("--deterministic", "clock.enabled", "Run on simulated time: equal workers give an equal run.");
        command.SetAction(parsed => csp.Run(parsed, settings.Read(parsed), settings.Files(parsed)));
        return command;
    }

    private int Run(ParseResult parsed, Settings settings, string[] settingFiles)
    {
        string[] named =
            [.. (parsed.GetValue(orderings) ?? []).SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries))];
        string? plan = parsed.GetValue(portfolio);
        var run = new CspRun(parsed.GetRequiredValue(problem), settings)
        {
            StatsPath = parsed.GetValue(stats),
            FaultsPath = parsed.GetValue(faults),
            OtherInputs = [plan ?? "", .. settingFiles],
            PrintModel = !parsed.GetValue(noModel),
            AsInstantiation = parsed.GetValue(instantiation),
            Quiet = parsed.GetValue(quiet),
        };
        if (parsed.GetValue(export) is { } path)
            return run.Export(path);
        var strategy = new Strategy(LineUp(named, plan))
        {
            Cooperative = parsed.GetValue(cooperative),
            ForwardChecking = parsed.GetValue(forward),
        };
        return run.Solve(strategy, settings.Workers ?? Math.Max(Environment.ProcessorCount, named.Length));
    }

    private static List<Ordering> LineUp(string[] named, string? plan)
    {
        string[] known = [.. Ordering.All.Select(ordering => ordering.Name)];
        List<string> names = plan is null ? [.. named.DefaultIfEmpty(DefaultOrdering)]
            : named.Length == 0 ? PlanFile.ReadLineUp(plan, "an ordering", known)
            : throw new UserException("give --ordering or --portfolio, not both");
        return names.ConvertAll(name => Ordering.Named(name)
            ?? throw new UserException($"--ordering {name}: give one of {string.Join(", ", known)}"));
    }
}
