using ActorSat.Solver.Core;

namespace ActorSat.Solver.Search;

/// <summary>
/// Which variable to decide next: the front of the queue in focused mode, and else the highest score: Chaff's VSIDS in
/// MiniSat's exponential form, or CHB.
/// Search backtracks through this class, so that the order in use always holds every unassigned variable.
/// </summary>
internal sealed class VariableOrder(SolverState state, Phases phases)
{
    private const double ScoreLimit = 1e150;

    private readonly Assignment assignment = state.Assignment;
    private readonly VariableQueue queue = state.Track(new VariableQueue(state.Heap));
    private readonly ScoreHeap activities = state.Track(new ScoreHeap(state.Heap));
    private readonly double growth = 1000.0 / (1000 - state.Options.ScoreDecay);

    // Made when it is first used, as most engines never need it.
    private ConflictHistory? history;
    private SearchMode mode;
    private double increment = 1;
    private double highestScore = 1;
    private double bumpsPerConflict = 1;

    public bool Stable => mode != SearchMode.Focused;

    private ScoreHeap Scores => mode == SearchMode.Chb ? history!.Scores : activities;

    /// <summary>Sets the first order: high variable numbers first, or low ones if the options say so.</summary>
    public IEnumerable<Step> Initialize()
    {
        int count = state.Variables.Count, start = state.Options.RotateOrder ? state.Random.Below(count) : 0;
        queue.Clear(count);
        yield return state.Clock.Pass(count, (from, to) =>
        {
            for (int rank = from; rank < to; rank++)
            {
                int variable = (start + (state.Options.ReverseOrder ? count - 1 - rank : rank)) % count;
                activities.Raise(variable, 1 - 1.0 / (rank + 1));
                queue.Enqueue(variable);
            }
        });
    }

    public Step Use(SearchMode next)
    {
        mode = next;
        if (mode == SearchMode.Chb && history is null)
            (history = state.Track(new ConflictHistory(state.Heap))).Resize(state.Variables.Count);
        return Refill();
    }

    /// <summary>Needed after variables were added or renumbered.</summary>
    public Step Refill()
    {
        var (scores, last) = (Scores, state.Variables.Count - 1);
        return state.Clock.Pass(last + 1, !Stable ? queue.OfferVariables : (from, to) =>
        {
            for (int variable = last - from; variable > last - to; variable--)
            {
                if (state.Variables.IsActive(variable))
                    scores.Insert(variable);
            }
        });
    }

    /// <summary>The best unassigned variable, or -1 if all are assigned.</summary>
    public int Next()
    {
        var values = assignment.Values;
        if (Stable)
        {
            var scores = Scores;
            int before = scores.Count;
            while (scores.Count > 0 && (values[Lit.Positive(scores.Top)] != 0 || !state.Variables.IsActive(scores.Top)))
                scores.Pop();
            state.Clock.Ticks += 2 * (before - scores.Count);
            return scores.Count > 0 ? scores.Top : -1;
        }
        int variable;
        while ((variable = queue.Front(values)) >= 0 && !state.Variables.IsActive(variable))
            queue.Withdraw(variable);
        return variable;
    }

    public bool Prefers(int variable, int other) =>
        Stable ? Scores.ScoreOf(variable) > Scores.ScoreOf(other) : queue.Age(variable) < queue.Age(other);

    /// <summary>Higher for a variable that would be decided earlier.</summary>
    public double Priority(int variable) => Stable ? Scores.ScoreOf(variable) : -queue.Age(variable);

    /// <summary>
    /// From 0 to 1: a variable's score over the highest. The queue has no scores, so there it halves for each
    /// 14 conflicts' worth of bumps since the variable's last, as a score does that decays by 5%.
    /// </summary>
    public double Activity(int variable) => Stable
        ? Scores.ScoreOf(variable) / (mode == SearchMode.Chb ? 1 : highestScore)
        : Numerics.PortableMath.Exp(-0.05 * queue.Age(variable) / bumpsPerConflict);

    /// <summary>Favours the variables of a conflict. They must still be assigned.</summary>
    public void Bump(ReadOnlySpan<int> literals)
    {
        state.Clock.Ticks += literals.Length >> 1;
        if (!Stable)
        {
            bumpsPerConflict += (literals.Length - bumpsPerConflict) / 64;
            queue.Bump(literals);
            return;
        }
        if (mode == SearchMode.Chb)
        {
            history!.NoteConflict(literals);
            return;
        }
        var (scores, highest) = (activities, highestScore);
        foreach (int literal in literals)
        {
            double score = scores.ScoreOf(Lit.Var(literal)) + increment;
            scores.Raise(Lit.Var(literal), score);
            highest = score > highest ? score : highest;
        }
        (highestScore, increment) = (highest, increment * growth);
        if (highest > ScoreLimit)
        {
            scores.Scale(1 / highest);
            (highestScore, increment) = (1, increment / highest);
        }
    }

    /// <summary>Unassigns everything above a level, saving the phases.</summary>
    public void Backtrack(int level)
    {
        if (level >= assignment.Level)
            return;
        var undone = assignment.Trail.Span[assignment.StartOf(level + 1)..assignment.Count];
        var values = assignment.Values;
        var saved = phases.Saved;
        if (mode == SearchMode.Chb)
        {
            history!.Reward(undone);
            state.Clock.Ticks += undone.Length;
        }
        if (Stable)
        {
            var scores = Scores;
            foreach (int literal in undone)
            {
                Assignment.Unassign(values, literal);
                saved[Lit.Var(literal)] = Phases.Of(literal);
                scores.Insert(Lit.Var(literal));
            }
        }
        else
        {
            foreach (int literal in undone)
            {
                Assignment.Unassign(values, literal);
                saved[Lit.Var(literal)] = Phases.Of(literal);
            }
            queue.Offer(undone);
        }
        assignment.CutTrail(level);
    }
}
