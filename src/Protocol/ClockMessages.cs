namespace ActorSat.Protocol;

/// <summary>On the simulated clock, job to worker: read this mail, then work from one time to another.</summary>
internal sealed record Advance(long From, long Until, IReadOnlyList<object> Mail) : IJobMessage
{
    /// <summary>Report at the end of the round. Workers are about to leave, and the job will not wait for them.</summary>
    public bool Report { get; init; }

    /// <summary>How much of the mail has crossed the simulated network, which takes time to receive.</summary>
    public int FromOtherNodes { get; init; }
}

/// <summary>On the simulated clock, worker to job: the round is over, and this is what was sent during it, in order.</summary>
internal sealed record RoundDone(int Worker, IReadOnlyList<HeldMessage> Mail) : IJobMessage;

/// <param name="To">A worker's id, or <see cref="Job"/>.</param>
/// <param name="Message">What would have been sent directly in real time.</param>
internal readonly record struct HeldMessage(int To, object Message)
{
    public const int Job = -1;
}
