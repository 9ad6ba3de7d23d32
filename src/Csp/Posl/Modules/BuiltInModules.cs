using ActorSat.Csp.Posl.Problems;
using ActorSat.Csp.Posl.Runtime;
using static ActorSat.Csp.Posl.Modules.ModuleDefinition;

namespace ActorSat.Csp.Posl.Modules;

/// <summary>The names, parameters and requirements of the modules that docs/posl.md lists.</summary>
internal static class BuiltInModules
{
    private const double Infinity = double.PositiveInfinity;

    private static readonly Requirement Permutations =
        new("a problem on permutations", problem => problem.Shape == Shape.Permutations);
    private static readonly Requirement Ruler = new("a problem on rising values", problem => problem.Shape == Shape.Increasing);
    private static readonly Requirement Cnf = new("a CNF formula", problem => problem is CnfProblem);

    private static readonly Requirement ShortPermutation =
        new($"one permutation of at most {Costas.LargestSize} values", problem =>
            problem is { Shape: Shape.Permutations, Size: <= Costas.LargestSize }
            && problem.Size == problem.Highest - problem.Lowest + 1);

    private static readonly ModuleParameter[] Nearness =
        [new("norm", Infinity, 1, Infinity) { Choices = [1, 2, Infinity] }, new("epsilon", 4, 0, Infinity)];

    public static IReadOnlyList<ModuleDefinition> All { get; } =
    [
        Of("random_start", setup => new RandomStart(setup.Machine.Layout)),
        Of("permutation", setup => new RandomStart(setup.Machine.Layout)) with { Needs = Permutations },
        new Computation("subset_sum", Role.Start, SubsetSum, Nearness) { Needs = Ruler },

        Of("standard", setup => new StandardNeighbourhood(setup.Machine)),
        Of("adaptive", setup => new AdaptiveNeighbourhood(setup.Machine, 0, int.MaxValue)),
        Of("range", setup => new AdaptiveNeighbourhood(setup.Machine, (int)setup.Arguments[0], (int)setup.Arguments[1]),
            new("from", 0, 0, Infinity), new("to", Infinity, 0, Infinity)) with { TakesRange = true },
        Of("conflict", setup => new ConflictNeighbourhood(setup.Machine)),
        Of("conflicts", setup => new AllConflictsNeighbourhood(setup.Machine)),
        Of("golomb", setup => new StandardNeighbourhood(setup.Machine)) with { Needs = Ruler },
        Of("relocate", setup => new RelocateNeighbourhood(setup.Machine)) with { Needs = Ruler },
        Of("false_clause", setup => new FalseClauseNeighbourhood(setup.Machine.Rng)) with { Needs = Cnf },

        Of("first", setup => new GreedySelection(setup.Machine.Rng, untilGain: true)),
        Of("best", setup => new GreedySelection(setup.Machine.Rng, untilGain: false)),
        new Computation("improving", Role.Selection, Improving) { MayGiveNull = true },
        Of("random", setup => new RandomSelection(setup.Machine.Rng)),
        Of("tabu_best", setup => new TabuSelection(setup.Machine, (int)setup.Arguments[0], (int)setup.Arguments[1]),
            new("shortest", 2, 0, 1e6), new("longest", 10, 0, 1e6)) with { TakesRange = true },
        Of("probsat", setup => new ProbSatSelection(setup.Machine, setup.Arguments[0]),
            new ModuleParameter("base", 0, 0, 100)) with { Needs = Cnf },

        Of("always", _ => new AlwaysAcceptance()),
        Of("better", _ => new ThresholdAcceptance(-1)),
        Of("not_worse", _ => new ThresholdAcceptance(0)),
        Of("metropolis", setup => new MetropolisAcceptance(setup.Machine.Rng, setup.Arguments[0]),
            new ModuleParameter("temperature", 0.2, 0, Infinity)),
        Of("not_tabu", setup => new NotTabuAcceptance(setup.Machine, Zone(setup)), Nearness),

        Of("costas_reset", setup => new CostasReset(setup.Machine)) with { Needs = ShortPermutation },
        Of("tabu", setup => new MakeTabu(setup.Machine, (int)setup.Arguments[0]),
            new ModuleParameter("length", TabuList.UsualLength, 1, 10_000)),
        new Computation("cheapest", Role.Pick, setup => new CheapestNode(setup.Machine)) { MayGiveNull = true },

        new Reception("last"),
        new Reception("set", IsSet: true),
        new Reception("last_start", Role.Start),
        new Reception("last_change", Role.Change),
        new Reception("last_neighbourhood", Role.Neighbourhood),
        new Reception("last_selection", Role.Selection),
        new Reception("last_acceptance", Role.Acceptance),
    ];

    private static TabuStartNode SubsetSum(ModuleSetup setup) =>
        new(setup.Machine, new SubsetSumStart(setup.Machine, Zone(setup)));

    private static SelectionNode Improving(ModuleSetup setup) =>
        new(setup.Machine, new GreedySelection(setup.Machine.Rng, untilGain: true, highest: -1), nullIfNone: true);

    private static TabuZone Zone(ModuleSetup setup) => new(setup.Arguments[0], setup.Arguments[1]);
}
