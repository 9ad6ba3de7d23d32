using ActorSat.Solver.MaxSat;
using ActorSat.Solver.Modelling;

namespace ActorSat.Solver;

public partial class SatSolver
{
    /// <summary>Minimises the terms on a copy of the clauses. All literals are named.</summary>
    /// <param name="terms">Their weights add up to <see cref="WeightedFormula.MostCost"/> at most.</param>
    /// <param name="assumptions">They hold in every solution.</param>
    /// <param name="improved">Called on this thread when a bound has moved.</param>
    /// <param name="timeLimit">Then the best so far is returned.</param>
    /// <param name="cancellation">Ends the call with an exception.</param>
    internal Optimum Minimize(
        Term[] terms, int[] assumptions, Action<Optimum>? improved, TimeSpan? timeLimit, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var deadline = new Deadline(timeLimit, CancellationToken.None);
        // Disposal waits for its turn, so the workers outlast the call.
        using var turn = Enter();
        // A unit clause for each term comes last, and is soft.
        var snapshot = Snapshot([.. assumptions, .. terms.Select(term => -term.Literal)]);
        var problem = new WeightedFormula(snapshot.Formula, Array.ConvertAll(terms, term => term.Weight));
        var best = new Optimum(false, null, Bounds.Infinite, 0);
        Optimise(problem, () => !Closed && !cancellation.IsCancellationRequested && !deadline.HasPassed(), (bounds, model) =>
        {
            var named = bounds.Upper < best.Cost ? snapshot.ToModel(model!) : best.Model;
            best = new Optimum(bounds.Infeasible, named, bounds.Upper, bounds.Lower);
            if (!bounds.Infeasible)
                improved?.Invoke(best);
        });
        if (best.LowerBound < best.Cost)
        {
            ObjectDisposedException.ThrowIf(Closed, this);
            cancellation.ThrowIfCancellationRequested();
        }
        return best;
    }

    /// <summary>Tells each move of the bounds, with the best solution, on this thread.</summary>
    internal virtual void Optimise(WeightedFormula problem, Func<bool> goOn, Action<Bounds, bool[]?> moved)
    {
        using var optimiser = new Optimiser(new PreparedProblem(problem), Search.Options, Roles.Both);
        optimiser.RunWhile(goOn, DefaultSliceTicks, moved);
    }
}
