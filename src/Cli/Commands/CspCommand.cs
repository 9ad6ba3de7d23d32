using System.CommandLine;
using ActorSat.Cli.Options;
using ActorSat.Cli.Running;
using ActorSat.Csp.Search;
using ActorSat.Lab.Portfolios;
using ActorSat.Solver;

namespace ActorSat.Cli.Commands;

/// <summary><c>actorsat csp</c>: its options.</summary>
internal sealed class CspCommand
{
    private const string DefaultOrdering = "min-domain/degree";

    private readonly Argument<string> problem = new("FILE|model-b:N,M,D,T")
    {
        Description = "An XCSP3 file, or a random problem; model-b:A to model-b:H are ready-made classes.",
    };

    private readonly Option<string[]> orderings = Define.Repeated("--ordering", "NAME,...",
        "lexicographic, or min- or max- with degree, forward-degree, domain or domain/degree. "
        + $"Workers take several in turn. Default: {DefaultOrdering}.");

    private readonly Option<string> portfolio = Define.Text("--portfolio", "FILE", "Take the orderings from a plan.");
    private readonly Option<bool> cooperative = Define.Switch("--cooperative", "Let all orderings divide one search.");
    private readonly Option<bool> forward = Define.Switch("--forward-checking", "Turn back when any domain is empty.");
    private readonly Option<bool> instantiation = Define.Switch("--instantiation", "Print the solution as XCSP3.");

    private readonly Option<string> export =
        Define.Text("--export", "FILE", "Solve nothing, and write the problem to a new .xml (XCSP3) or .cnf (DIMACS) file.");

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
        var options = job.Read(parsed, source, plan);
        if (parsed.GetValue(export) is { } path)
            return CspExport.Run(source, options.Settings.Seed, path);
        var strategy = new Strategy(LineUp(named, plan))
        {
            Cooperative = parsed.GetValue(cooperative),
            ForwardChecking = parsed.GetValue(forward),
        };
        var run = new CspRun(source, options) { AsInstantiation = parsed.GetValue(instantiation) };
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
