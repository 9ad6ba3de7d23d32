namespace ActorSat.Solver.Core;

/// <summary>
/// Long work is written as a routine, an iterator of steps, so that a slice can end in the middle of it. A routine
/// yields <see cref="Pause"/> when the slice is over, and <see cref="Call"/> to run another routine to its end.
/// </summary>
internal sealed class Step
{
    private Step(IEnumerable<Step>? callee, Activity? activity) => (Callee, Activity) = (callee, activity);

    public static Step Pause { get; } = new(null, null);

    public IEnumerable<Step>? Callee { get; }

    /// <summary>What the callee's work counts as, if not as its caller's.</summary>
    public Activity? Activity { get; }

    public static Step Call(IEnumerable<Step> routine, Activity? activity = null) => new(routine, activity);
}

/// <summary>The call stack of a paused routine.</summary>
internal sealed class RoutineRunner(Profile profile)
{
    private readonly List<(IEnumerator<Step> Steps, Activity Activity)> calls = [];

    public bool Idle => calls.Count == 0;

    public void Start(Step call) =>
        calls.Add((call.Callee!.GetEnumerator(), call.Activity ?? (Idle ? Activity.Load : calls[^1].Activity)));

    /// <summary>Runs to the next pause, or to the end.</summary>
    public void Resume()
    {
        while (!Idle)
        {
            var (steps, activity) = calls[^1];
            profile.Switch(activity);
            if (!steps.MoveNext())
                calls.RemoveAt(calls.Count - 1);
            else if (steps.Current.Callee is not null)
                Start(steps.Current);
            else
                return;
        }
    }
}
