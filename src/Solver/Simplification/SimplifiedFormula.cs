using ActorSat.Solver.Core;
using ActorSat.Solver.Formulas;

namespace ActorSat.Solver.Simplification;

/// <summary>Turns a model of a simplified formula into a model of the formula that it was made from.</summary>
/// <param name="OriginalVariables">How many variables the original has. Higher outside numbers were invented.</param>
/// <param name="Inside">
/// The engine's <see cref="VariableNames.InsideTable"/>; engine variable v is the simplified formula's v + 1.
/// </param>
/// <param name="Removed">The clauses that left with their variables.</param>
internal sealed record ModelMap(int OriginalVariables, int[] Inside, Reconstruction Removed)
{
    public bool[] Lift(bool[] model) =>
        Removed.Complete(Inside, literal => model[Lit.Var(literal) + 1] != Lit.IsNegated(literal), OriginalVariables);
}

/// <summary>A simplified formula that is satisfiable exactly if its original is.</summary>
/// <param name="Formula">Its variables are numbered without gaps.</param>
/// <param name="Origins">For each of its variables, from 1, the outside number that the variable had before.</param>
/// <param name="Map">The way back for models.</param>
internal sealed record SimplifiedFormula(Formula Formula, int[] Origins, ModelMap Map);
