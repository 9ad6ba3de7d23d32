namespace ActorSat.Nodes.Runtime;

/// <summary>How far a job has got with a search that its workers divide.</summary>
/// <param name="ClosedShare">Of the search space, from 0 to 1, if each split halves it.</param>
/// <param name="Workers">How many have a part.</param>
/// <param name="TimesLeft">The estimated time left, as a multiple of the time since the workers began. Null if unknown.</param>
/// <param name="UsersCubes">Whether the share is one of the user's cubes. At 1 the job goes on with what they leave.</param>
internal sealed record SplitProgress(double ClosedShare, int Workers, double? TimesLeft, bool UsersCubes);
