namespace ActorSat.Solver;

/// <summary>A fault in what the user supplied or in their environment. The message names its cause and place.</summary>
internal sealed class UserException(string message, Exception? cause = null) : Exception(message, cause);
