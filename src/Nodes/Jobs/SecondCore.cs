using ActorSat.Solver;
using ActorSat.Solver.Formulas;

namespace ActorSat.Nodes.Jobs;

/// <summary>What another core does while the first prepares a formula: it starts the actor system, and then scouts.</summary>
/// <param name="formula">As it was read.</param>
/// <param name="settings">The job's.</param>
/// <param name="memory">A scout starts only if there is room for it.</param>
/// <param name="startActors">Null if the job has one worker, and so no other core.</param>
internal sealed class SecondCore(Formula formula, Configuration.Settings settings, MemoryGauge memory, Func<Task>? startActors)
    : IDisposable
{
    private Task? starting;

    /// <summary>Also false once a scout has been tried.</summary>
    public bool MayScout { private get; set; }

    public Scout? Scout { get; private set; }

    /// <summary>Gives it its next task, if it is free. False once the scout has the answer.</summary>
    public bool KeepBusy(Engine preparing)
    {
        starting ??= startActors?.Invoke();
        if (MayScout && starting is { IsCompleted: true })
        {
            MayScout = false;
            Scout = memory.RoomFor(preparing.MemoryBytes) > 1 ? new Scout(formula, settings) : null;
        }
        return Scout is not { Answered: true };
    }

    public void Dispose() => Scout?.Dispose();
}
