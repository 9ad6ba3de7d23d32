using ActorSat.Solver.Checking;
using ActorSat.Solver.Core;
using ActorSat.Solver.Formulas;
using ActorSat.Solver.Simplification;

namespace ActorSat.Solver;

/// <summary>A simplified formula, the way back from it, and the answer if simplifying came upon it.</summary>
internal sealed record Preprocessed(Formula Formula, ModelMap Map, Answer Answer);

/// <summary>Simplifies a formula for another solver. Even a solved one gives a formula and a map.</summary>
internal static class Preprocessor
{
    public static Preprocessed Run(Formula formula, EngineOptions options)
    {
        using var presolve = new Presolve(formula, options, proof: null);
        var answer = presolve.SearchBriefly(() => true);
        if (answer == Answer.Unknown)
            answer = presolve.Simplify(() => true);
        if (answer == Answer.Unknown)
            return new Preprocessed(presolve.Simplified!.Formula, presolve.Simplified.Map, answer);

        var rest = new FormulaBuilder();
        bool[] model = answer == Answer.Satisfiable ? presolve.Model() : new bool[formula.VariableCount + 1];
        if (answer == Answer.Unsatisfiable)
            rest.Add([]);
        else if (ModelChecker.Check(formula, model) is { Verified: false } verdict)
            throw new InvalidOperationException($"The engine found a false model: {verdict.Reason}");
        int[] constants = Array.ConvertAll(model, value => value ? VariableNames.True : VariableNames.False);
        return new Preprocessed(rest.Build(), new ModelMap(formula.VariableCount, constants, new Reconstruction()), answer);
    }
}
