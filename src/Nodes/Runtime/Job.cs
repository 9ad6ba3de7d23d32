namespace ActorSat.Nodes.Runtime;

/// <summary>What is to be solved, and how. It is only data, and goes to other processes as it is.</summary>
/// <param name="Name">What logs and <c>status</c> call it.</param>
/// <param name="Payload">Its kind and its problem.</param>
/// <param name="Settings">The same for all its workers.</param>
internal sealed record Job(string Name, JobPayload Payload, Configuration.Settings Settings);
