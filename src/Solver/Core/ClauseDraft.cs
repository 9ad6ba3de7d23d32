using ActorSat.Solver.Memory;

namespace ActorSat.Solver.Core;

/// <summary>Builds a clause with no repeated and no fixed literal, and notices when it is true anyway.</summary>
internal sealed class ClauseDraft(NativeHeap heap, Assignment assignment, LiteralMarks marks)
{
    private readonly NativeList<int> literals = new(heap);
    private bool satisfied;

    /// <summary>The finished clause, until the next <see cref="Begin"/>.</summary>
    public Span<int> Literals => literals.Span;

    public void Begin()
    {
        literals.Clear();
        satisfied = false;
    }

    public void Add(int literal)
    {
        int value = assignment.RootValue(literal);
        if (value > 0 || marks[Lit.Not(literal)])
        {
            satisfied = true;
        }
        else if (value == 0 && !marks[literal])
        {
            marks[literal] = true;
            literals.Add(literal);
        }
    }

    /// <summary>False if the clause is a tautology or has a literal that is true for good.</summary>
    public bool End()
    {
        marks.Unmark(literals.Span);
        return !satisfied;
    }

    public bool Build(ReadOnlySpan<int> clause)
    {
        Begin();
        foreach (int literal in clause)
            Add(literal);
        return End();
    }
}
