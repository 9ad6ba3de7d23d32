using ActorSat.Solver.Formulas;
using ActorSat.Solver.Simplification;

namespace ActorSat.Solver.Formats;

/// <summary>Tells one formula from another without holding it.</summary>
internal readonly record struct Fingerprint(int HighestName, long Hash)
{
    public static Fingerprint Of(Formula formula) => new(formula.HighestName, Checksum.ForMapV1(formula));
}

/// <summary>The contents of a map file, whose layout docs/solving.md gives: a model map and the two formulas it joins.</summary>
/// <param name="Original">The formula that was simplified.</param>
/// <param name="Simplified">The result, whose variables have no gaps.</param>
/// <param name="Names">The user's number for each variable of the original, from index 1, rising.</param>
/// <param name="Map">Gives a model indexed like <paramref name="Names"/>.</param>
internal sealed record SavedMap(Fingerprint Original, Fingerprint Simplified, int[] Names, ModelMap Map)
{
    public const int Version = 1;

    public static SavedMap Between(Formula original, Formula simplified, ModelMap map) => new(
        Fingerprint.Of(original),
        Fingerprint.Of(simplified),
        [0, .. Enumerable.Range(1, original.VariableCount).Select(original.NameOf)],
        map);

    /// <summary>Extends a model of the simplified formula. A variable that it leaves out counts as false.</summary>
    public bool[] Extend(Func<int, bool?> valueOf)
    {
        bool[] model = new bool[Simplified.HighestName + 1];
        for (int variable = 1; variable < model.Length; variable++)
            model[variable] = valueOf(variable) == true;
        return Map.Lift(model);
    }
}
