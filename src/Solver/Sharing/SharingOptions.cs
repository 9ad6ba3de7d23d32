using ActorSat.Solver.Core;

namespace ActorSat.Solver.Sharing;

internal enum SharingPolicy
{
    Auto,
    None,
    All,
}

/// <summary>hocon/sharing.conf explains each value.</summary>
internal sealed record SharingOptions(
    SharingPolicy Policy, ExportLimits Export, int BufferLiterals, int ReplyLiterals, long PullTicks, double Discount)
{
    /// <summary>Whether workers hear from each other at all, facts included.</summary>
    public bool Enabled => Policy != SharingPolicy.None;
}
