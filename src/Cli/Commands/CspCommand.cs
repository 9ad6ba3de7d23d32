using System.CommandLine;
using ActorSat.Cli.Options;
using ActorSat.Cli.Running;
using ActorSat.Csp.Search;
using ActorSat.Lab.Portfolios;
using ActorSat.Nodes.Configuration;
using ActorSat.Solver;

namespace ActorSat.Cli.Commands;

/// <summary><c>actorsat csp</c>: its options.</summary>
internal sealed class CspCommand
{
    private const string DefaultOrdering = "min-domain/degree";

    private static readonly string[] OrderingNames = [.. Ordering.All.Select(ordering => ordering.Name)];

    private readonly Argument<string> problem = new("FILE|model-b:N,M,D,T")
    {
        Description = "An XCSP3 file, or a random problem; model-b:A to model-b:H are ready-made classes.",
    };

    private readonly Option<string[]> orderings = Define.Repeated("--ordering", "NAME,...",
        "Use plain backtracking: lexicographic, or min- or max- with degree, forward-degree, domain or domain/degree. "
        + "Workers take several in turn. Default: CDCL beside backtracking with arc consistency.");

    private readonly Option<string> portfolio = Define.Text("--portfolio", "FILE", "Take the line-up from a plan.");
    private readonly Option<bool> cooperative = Define.Switch("--cooperative", "Let all orderings divide one search.");
    private readonly Option<bool> forward = Define.Switch("--forward-checking", "Turn back when any domain is empty.");
    private readonly Option<bool> instantiation = Define.Switch("--instantiation", "Print the solution as XCSP3.");

    private readonly Option<string> proof =
        Define.Text("--proof", "FILE", "Write a proof of unsatisfiability, for the CNF that --export gives.");

    private readonly Option<string> export =
        Define.Text("--export", "FILE", "Solve nothing, and write the problem to a new .xml (XCSP3) or .cnf (DIMACS) file.");

    public static Command Create()
    {
        var csp = new CspCommand();
        var command = new Command("csp", "Solve a binary constraint problem by CDCL and backtracking. Exits as solve does.")
        {
            csp.problem, csp.orderings, csp.portfolio, csp.cooperative, csp.forward, csp.instantiation, csp.proof, csp.export,
        };
        var job = new JobOptions(command, ", and for each ordering given");
        job.Settings.AddProofs();
        command.SetAction(parsed => csp.Run(parsed, job));
        return command;
    }

    private static List<Ordering> Orderings(IEnumerable<string> names) => [.. names.Select(name => Ordering.Named(name)
        ?? throw new UserException($"--ordering {name}: give one of {string.Join(", ", OrderingNames)}"))];

    private int Run(ParseResult parsed, JobOptions job)
    {
        string[] named =
            [.. (parsed.GetValue(orderings) ?? []).SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries))];
        string? plan = parsed.GetValue(portfolio), proofPath = parsed.GetValue(proof);
        string source = parsed.GetRequiredValue(problem);
        var options = job.Read(parsed, source, plan);
        if (parsed.GetValue(export) is { } path)
        {
            return proofPath is null
                ? CspExport.Run(source, options.Settings.Seed, path)
                : throw new UserException("--proof cannot go with --export, which solves nothing; run one and then the other");
        }
        if (plan is not null && named.Length > 0)
            throw new UserException("give --ordering or --portfolio, not both");
        SharedOptions.WarnOfUnusedProofFormat(parsed, proofPath);
        CspRun RunWith(RunOptions chosen) =>
            new(source, chosen) { AsInstantiation = parsed.GetValue(instantiation), ProofPath = proofPath };

        var strategy =
            new Strategy([]) { Cooperative = parsed.GetValue(cooperative), ForwardChecking = parsed.GetValue(forward) };
        bool byOrderings = named.Length > 0 || strategy.Cooperative || strategy.ForwardChecking;
        if (!byOrderings && (plan is null || !OrderingNames.Contains(PlanFile.Read(plan).LineUp[0])))
            return RunWith(plan is null ? options : options with { Settings = Planned(options.Settings, plan) }).Solve();
        if (proofPath is not null || parsed.GetValue<bool>("--verify"))
        {
            throw new UserException($"{(proofPath is null ? "--verify" : "--proof")} cannot go with orderings, --cooperative or "
                + "--forward-checking, as backtracking writes no proof");
        }
        var lineUp = Orderings(
            plan is null ? named.DefaultIfEmpty(DefaultOrdering) : PlanFile.ReadLineUp(plan, "an ordering", OrderingNames));
        return RunWith(options).Solve(strategy with { LineUp = lineUp }, Math.Max(Environment.ProcessorCount, named.Length));
    }

    private static Settings Planned(Settings settings, string plan)
    {
        string[] known = [NamedConfiguration.Mac, .. ConfigurationNames.Of(settings)];
        var names = PlanFile.ReadLineUp(plan, "an ordering in a plan of orderings, or a configuration", known);
        return PlannedSettings.With(settings, CspLineUp.Key, plan, names);
    }
}
