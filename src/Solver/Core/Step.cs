namespace ActorSat.Solver.Core;

/// <summary>
/// Long work is written as a routine, an iterator of steps, so that a slice can end in the middle of it. A routine
/// yields <see cref="Pause"/> when the slice is over, and <see cref="Call"/> to run another routine to its end.
/// </summary>
internal sealed class Step
{
    private Step(IEnumerable<Step>? callee) => Callee = callee;

    public static Step Pause { get; } = new(null);

    public IEnumerable<Step>? Callee { get; }

    public static Step Call(IEnumerable<Step> routine) => new(routine);
}

/// <summary>The call stack of a paused routine.</summary>
internal sealed class RoutineRunner
{
    private readonly List<IEnumerator<Step>> calls = [];

    public bool Idle => calls.Count == 0;

    public void Start(IEnumerable<Step> routine) => calls.Add(routine.GetEnumerator());

    /// <summary>Runs to the next pause, or to the end.</summary>
    public void Resume()
    {
        while (!Idle)
        {
            var current = calls[^1];
            if (!current.MoveNext())
                calls.RemoveAt(calls.Count - 1);
            else if (current.Current.Callee is { } callee)
                Start(callee);
            else
                return;
        }
    }
}
