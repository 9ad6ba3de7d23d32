namespace ActorSat.Solver.Sharing;

/// <summary>What a worker's bandit decides, beyond its sharing policy. hocon/sharing.conf explains each value.</summary>
internal sealed record BanditOptions(bool Learning, bool Steering);
