using ActorSat.Solver.Core;
using ActorSat.Solver.Memory;

namespace ActorSat.Solver.Search;

/// <summary>
/// The scores of CHB: a variable is rewarded for each assignment, the more the later it was in a conflict (Liang, Ganesh,
/// Poupart and Czarnecki: Exponential Recency Weighted Average Branching Heuristic for SAT Solvers, whose step sizes these
/// are). The reward is paid when the variable is unassigned, as it must then go back into the heap anyway.
/// </summary>
internal sealed class ConflictHistory(NativeHeap heap) : IPerVariable
{
    private const double LastStep = 0.06, StepDecrease = 1e-6;

    private NativeArray<long> lastConflict;
    private long conflicts;
    private double step = 0.4;

    public ScoreHeap Scores { get; } = new(heap);

    public void NoteConflict(ReadOnlySpan<int> literals)
    {
        conflicts++;
        step = Math.Max(step - StepDecrease, LastStep);
        foreach (int literal in literals)
            lastConflict[Lit.Var(literal)] = conflicts;
    }

    public void Reward(ReadOnlySpan<int> unassigned)
    {
        foreach (int literal in unassigned)
        {
            int variable = Lit.Var(literal);
            Scores.Set(variable, (1 - step) * Scores.ScoreOf(variable) + step / (conflicts - lastConflict[variable] + 1));
        }
    }

    public void Resize(int variables)
    {
        lastConflict.Resize(heap, variables);
        Scores.Resize(variables);
    }

    public void Renumber(NativeArray<int> map)
    {
        lastConflict.Gather(map);
        Scores.Renumber(map);
    }
}
