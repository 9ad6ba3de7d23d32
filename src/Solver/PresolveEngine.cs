using ActorSat.Solver.Core;
using ActorSat.Solver.Formulas;
using ActorSat.Solver.Simplification;

namespace ActorSat.Solver;

/// <summary>The first engine on a formula. It has the formula to itself until it has simplified it for all workers.</summary>
internal sealed class PresolveEngine(Formula formula, EngineOptions options, bool logProof)
    : WorkerEngine(formula, options, logProof, shared: false)
{
    public long SearchTicks => State.Clock.SearchTicks;

    /// <summary>
    /// Has the next slices simplify the formula and pass on the result, unless they find the answer. From then on this
    /// engine is a worker on the simplified formula, with all that it has learned. It must not be busy.
    /// </summary>
    /// <param name="done">Gets the formula, and the last proof steps in the old variable numbers.</param>
    public void BeginSimplification(Action<SimplifiedFormula, int[]> done) => Routines.Start(Simplify(done));

    private IEnumerable<Step> Simplify(Action<SimplifiedFormula, int[]> done)
    {
        yield return Step.Call(Search.Simplifier.SimplifyFirst());
        yield return Step.Call(new Handover(State).Run(done));
        Search.Order.Use(Search.Order.Stable);
        yield return Step.Call(TryLuck());
    }
}
