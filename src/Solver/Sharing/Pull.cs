namespace ActorSat.Solver.Sharing;

/// <summary>A request for clauses.</summary>
/// <param name="Peer">The other worker: the one asked for the asker, and the asker for the one asked.</param>
/// <param name="SizeLimit">The longest clause wanted.</param>
/// <param name="Budget">The most literals wanted.</param>
/// <param name="LatestOnly">Leave out what was learned while the asker was not listening.</param>
/// <param name="Insist">Reply even with nothing to send.</param>
internal sealed record Pull(
    int Peer, int SizeLimit = int.MaxValue, int Budget = int.MaxValue, bool LatestOnly = false, bool Insist = false);
