namespace ActorSat.Solver.Core;

/// <summary>Inside the engine variables count from 0; a literal is twice its variable, plus 1 if negated.</summary>
internal static class Lit
{
    public const int None = -1;

    public static int Positive(int variable) => variable << 1;

    public static int Of(int variable, bool negated) => (variable << 1) | (negated ? 1 : 0);

    /// <summary>From a DIMACS literal, without a branch: signs cannot be predicted.</summary>
    public static int FromSigned(int signed)
    {
        int sign = signed >> 31;
        return 2 * ((signed ^ sign) - sign - 1) - sign;
    }

    /// <summary>To a DIMACS literal.</summary>
    public static int ToSigned(int literal) => IsNegated(literal) ? -Var(literal) - 1 : Var(literal) + 1;

    public static int Var(int literal) => literal >>> 1;

    public static int Not(int literal) => literal ^ 1;

    public static bool IsNegated(int literal) => (literal & 1) != 0;

    /// <summary><paramref name="literal"/>, negated if <paramref name="sign"/> is a negated literal.</summary>
    public static int SignedLike(int literal, int sign) => literal ^ (sign & 1);
}
