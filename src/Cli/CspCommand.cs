using System.CommandLine;
using ActorSat.Csp.Search;
using ActorSat.Lab.Portfolios;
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
            csp.problem, csp.orderings, csp.portfolio, csp.cooperative, csp.forward, csp.instantiation, csp.export,
        };
        var job = new JobOptions(command, ", and for each ordering given");
        command.SetAction(parsed => csp.Run(parsed, job));
        return command;
    }

    private int Run(ParseResult parsed, JobOptions job)
    {
        string[] named =
            [.. (parsed.GetValue(orderings) ?? []).SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries))];
        string? plan = parsed.GetValue(portfolio);
        string source = parsed.GetRequiredValue(problem);
        var run = new CspRun(source, job.Read(parsed, source, plan)) { AsInstantiation = parsed.GetValue(instantiation) };
        if (parsed.GetValue(export) is { } path)
            return run.Export(path);
        var strategy = new Strategy(LineUp(named, plan))
        {
            Cooperative = parsed.GetValue(cooperative),
            ForwardChecking = parsed.GetValue(forward),
        };
        return run.Solve(strategy, Math.Max(Environment.ProcessorCount, named.Length));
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
