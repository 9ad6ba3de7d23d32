using ActorSat.Solver.Core;
using ActorSat.Solver.Formulas;
using ActorSat.Solver.Simplification;
using ActorSat.Solver.Simplification.Circuits;

namespace ActorSat.Solver;

/// <summary>The first engine on a formula. It has the formula to itself until it has simplified it for all workers.</summary>
internal sealed class PresolveEngine(Formula formula, EngineOptions options, bool logProof)
    : WorkerEngine(formula, options, logProof, shared: false)
{
    private readonly Formula formula = formula;
    private int[][] frozen = [];

    public long SearchTicks => State.Clock.SearchTicks;

    /// <summary>Keeps the variables of some cubes from being eliminated.</summary>
    public void Freeze(int[][] cubes) => frozen = cubes;

    /// <summary>
    /// Has the next slices simplify the formula and pass on the result, unless they find the answer. From then on this
    /// engine is a worker on the simplified formula, with all that it has learned. It must not be busy.
    /// </summary>
    /// <param name="done">Gets the formula, and the last proof steps in the old variable numbers.</param>
    public void BeginSimplification(Action<SimplifiedFormula, int[]> done) =>
        Routines.Start(Step.Call(Simplify(done), Activity.Rebuild));

    private IEnumerable<Step> Simplify(Action<SimplifiedFormula, int[]> done)
    {
        yield return Step.Call(Netlist.Hint(State, formula), Activity.Circuit);
        foreach (int name in frozen.Append([.. State.Circuit.Outputs.Span]).SelectMany(cube => cube))
        {
            if (State.Names.Inside(name) is >= 0 and int literal)
                State.Variables.Set(Lit.Var(literal), VariableTraits.Frozen);
        }
        yield return Step.Call(Search.Simplifier.SimplifyFirst());
        yield return Step.Call(new Handover(State).Run(done));
        Search.Simplifier.Revisions.CatchUp();
        yield return Search.Order.Refill();
        yield return Step.Call(TryLuck());
    }
}
