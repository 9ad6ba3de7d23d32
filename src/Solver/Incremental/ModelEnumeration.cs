using ActorSat.Solver.Formulas;

namespace ActorSat.Solver.Incremental;

/// <summary>
/// Lists the models of a formula over all its variables, or over some. Those that no clause mentions are counted
/// through without the solver, so that a header with millions of them costs no memory.
/// </summary>
internal static class ModelEnumeration
{
    // Nobody waits for the 2^62nd model, so further free variables stay false.
    private const int MostFreeVariables = 62;

    /// <summary>Each model tells whether a variable, in the user's numbers, is true. The solver must be empty.</summary>
    /// <remarks>Any two models differ on a variable that is shown. Null shows all that the formula declares.</remarks>
    public static IEnumerable<Func<int, bool>> Of(
        Formula formula, SatSolver solver, CancellationToken cancellation, int[]? shown = null)
    {
        solver.Add(formula);
        int[] used = UsedNames(formula);
        var unused = (shown ?? Enumerable.Range(1, formula.HighestName)).Where(name => Array.BinarySearch(used, name) < 0);
        int[] free = [.. unused.Take(MostFreeVariables)];
        foreach (var model in solver.EnumerateModels(shown?.Except(unused) ?? used, cancellationToken: cancellation))
        {
            for (long next = 0; next < 1L << free.Length; next++)
            {
                cancellation.ThrowIfCancellationRequested();
                long bits = next;
                yield return name => Array.BinarySearch(free, name) is >= 0 and int bit ? (bits >> bit & 1) == 1 : model[name];
            }
        }
    }

    private static int[] UsedNames(Formula formula)
    {
        bool[] occurs = new bool[formula.VariableCount + 1];
        foreach (var clause in formula)
        {
            foreach (int literal in clause)
                occurs[Math.Abs(literal)] = true;
        }
        return [.. Enumerable.Range(1, formula.VariableCount).Where(variable => occurs[variable]).Select(formula.NameOf)];
    }
}
