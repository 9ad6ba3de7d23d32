using ActorSat.Solver.Core;
using ActorSat.Solver.Memory;

namespace ActorSat.Solver.Simplification;

/// <summary>A few clauses for a <see cref="SubSolver"/>, with their variables numbered from 0 in order of arrival.</summary>
internal sealed class Excerpt(SolverState state) : IDisposable
{
    // For each engine variable, its local number plus 1.
    private readonly NativeList<int> localOf = NativeList<int>.Filled(state.Heap, state.Variables.Count);
    private readonly NativeList<int> variables = new(state.Heap);

    public int VariableCount => variables.Count;

    /// <summary>The engine's variable for each local one.</summary>
    public ReadOnlySpan<int> Variables => variables.Span;

    /// <summary>Each clause as its size and then its local literals.</summary>
    public NativeList<int> Clauses { get; } = new(state.Heap);

    public int EngineLiteral(int local) => Lit.SignedLike(Lit.Positive(variables[Lit.Var(local)]), local);

    /// <summary>Whether an engine literal's variable is among the first so many.</summary>
    public bool IsAmongFirst(int literal, int count) => (uint)(localOf[Lit.Var(literal)] - 1) < (uint)count;

    public void Clear()
    {
        foreach (int variable in variables)
            localOf[variable] = 0;
        variables.Clear();
        Clauses.Clear();
    }

    public void Add(ReadOnlySpan<int> clause)
    {
        Clauses.Add(clause.Length);
        foreach (int literal in clause)
            Clauses.Add(Local(literal));
    }

    /// <summary>Numbers the variable if it is new.</summary>
    public int Local(int literal)
    {
        ref int local = ref localOf[Lit.Var(literal)];
        if (local == 0)
        {
            variables.Add(Lit.Var(literal));
            local = variables.Count;
        }
        return Lit.SignedLike(Lit.Positive(local - 1), literal);
    }

    public void LoadInto(SubSolver solver, int mostConflicts)
    {
        solver.Reset(variables.Count, mostConflicts);
        solver.Add(Clauses.Span);
    }

    public void Dispose()
    {
        localOf.Dispose();
        variables.Dispose();
        Clauses.Dispose();
    }
}
