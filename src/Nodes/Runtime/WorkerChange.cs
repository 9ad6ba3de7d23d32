using ActorSat.Protocol;

namespace ActorSat.Nodes.Runtime;

/// <summary>An incarnation of a worker has begun or ended.</summary>
/// <param name="Worker">The incarnation.</param>
/// <param name="Node">Where it runs.</param>
/// <param name="Departure">Why it ended, or null if it has joined.</param>
internal sealed record WorkerChange(Incarnation Worker, string Node, Departure? Departure = null);

internal static class Departures
{
    /// <summary>Whether it counts as a crash.</summary>
    public static bool IsFailure(this Departure departure) =>
        departure is Departure.Crashed or Departure.Retired or Departure.Lost;
}
