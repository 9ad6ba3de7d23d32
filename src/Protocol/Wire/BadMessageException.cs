using System.Diagnostics.CodeAnalysis;

namespace ActorSat.Protocol.Wire;

/// <summary>Another process sent something that no ActorSat of this release would.</summary>
internal sealed class BadMessageException(string message) : Exception(message)
{
    public static void Unless([DoesNotReturnIf(false)] bool valid, string fault)
    {
        if (!valid)
            throw new BadMessageException(fault);
    }

    /// <summary>Another process's text, made fit for one line of a terminal.</summary>
    public static string Printable(string text) =>
        new([.. text.Take(300).Select(symbol => char.IsControl(symbol) ? ' ' : symbol)]);
}
