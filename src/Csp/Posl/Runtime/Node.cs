namespace ActorSat.Csp.Posl.Runtime;

internal delegate bool Condition(Machine machine, Lane lane);

/// <summary>A module or operator of one solver. It keeps its own place, so that a solver can pause without a thread.</summary>
internal abstract class Node
{
    /// <summary>Returns true with the output in the lane, or false if it has paused at the machine's deadline.</summary>
    /// <param name="lane">Holds the input.</param>
    /// <param name="resume">Whether to go on from the last pause. Otherwise it starts over.</param>
    public abstract bool Run(Lane lane, bool resume);
}

internal sealed class SequenceNode(Node[] steps) : Node
{
    private int paused;

    public override bool Run(Lane lane, bool resume)
    {
        for (int step = resume ? paused : 0; step < steps.Length; step++, resume = false)
        {
            if (!steps[step].Run(lane, resume))
            {
                paused = step;
                return false;
            }
        }
        return true;
    }
}

/// <summary>The conditional operator and the random choice. A missing second module passes the input on.</summary>
internal sealed class ChoiceNode(Machine machine, Condition condition, Node first, Node? second) : Node
{
    private bool holds;

    public override bool Run(Lane lane, bool resume)
    {
        if (!resume)
            holds = condition(machine, lane);
        return (holds ? first : second)?.Run(lane, resume) ?? true;
    }
}

/// <param name="machine">The solver's.</param>
/// <param name="number">Its place in <see cref="Machine.Passes"/>.</param>
/// <param name="condition">Tested before each pass.</param>
/// <param name="body">What is repeated.</param>
/// <param name="fromNothing">Whether the body was checked for no input, and so must not see the last pass's output.</param>
internal sealed class CycleNode(Machine machine, int number, Condition condition, Node body, bool fromNothing) : Node
{
    private bool pausedInBody;

    public override bool Run(Lane lane, bool resume)
    {
        ref long passes = ref machine.Passes[number];
        if (!resume)
            passes = 0;
        for (resume &= pausedInBody; resume || !machine.MustPause; resume = false, passes++)
        {
            if (!resume && !Enter(lane))
                return true;
            if (!body.Run(lane, resume))
            {
                pausedInBody = true;
                return false;
            }
        }
        pausedInBody = false;
        return false;
    }

    private bool Enter(Lane lane)
    {
        machine.Ticks++;
        if (!condition(machine, lane))
            return false;
        if (fromNothing)
            lane.Kind = Kind.Nothing;
        return true;
    }
}

/// <summary>The not-NULL operator.</summary>
/// <param name="machine">The solver's.</param>
/// <param name="first">Always runs.</param>
/// <param name="second">Runs on the same input, if the first gives NULL.</param>
/// <param name="backUp">Whether the first may change the configuration and then give NULL.</param>
internal sealed class FallbackNode(Machine machine, Node first, Node second, bool backUp) : Node
{
    private readonly Lane input = new(machine);
    private bool inSecond;

    public override bool Run(Lane lane, bool resume)
    {
        if (!resume)
        {
            inSecond = false;
            input.Follow(lane);
            if (backUp)
                input.Copy(lane);
        }
        if (inSecond)
            return second.Run(lane, resume);
        if (!first.Run(lane, resume))
            return false;
        if (lane.Kind != Kind.Nothing)
            return true;

        inSecond = true;
        lane.Follow(input);
        if (backUp)
            lane.Trade(input);
        return second.Run(lane, resume: false);
    }
}
