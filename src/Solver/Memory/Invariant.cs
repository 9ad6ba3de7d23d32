using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace ActorSat.Solver.Memory;

/// <summary>Debug-build checks that throw, so that a tester can catch a failure and shrink it.</summary>
internal static class Invariant
{
    [Conditional("DEBUG")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Holds(bool condition, [CallerArgumentExpression(nameof(condition))] string text = "")
    {
        if (!condition)
            Fail(text);
    }

    [Conditional("DEBUG")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void InBounds(int index, int length) => Holds((uint)index < (uint)length);

    [DoesNotReturn]
    private static void Fail(string text) => throw new InvalidOperationException($"Broken invariant: {text}");
}
