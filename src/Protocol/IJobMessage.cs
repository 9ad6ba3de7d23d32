using Akka.Event;

namespace ActorSat.Protocol;

/// <summary>
/// A message within a job. A job ends without waiting for its mail, so one that arrives too late is no news for the log
/// of a program that lent its actor system.
/// </summary>
internal interface IJobMessage : IDeadLetterSuppression;

/// <summary>From a worker to its job, with the worker's running totals.</summary>
internal interface IWorkerReport : IJobMessage
{
    WorkerStatistics Statistics { get; }
}

/// <summary>From a worker to its job: what became of a part of the work.</summary>
internal interface IPartReport : IJobMessage
{
    Incarnation Worker { get; }
}

/// <summary>From a job to workers: a part of the work. They may write to each other as soon as they have it.</summary>
internal interface IWorkOrder : IJobMessage;

/// <summary>An actor's message to itself, with no content. Each instance has a meaning of its own.</summary>
internal sealed class Reminder : IJobMessage;
