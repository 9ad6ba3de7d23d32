using ActorSat.Solver.Core;
using ActorSat.Solver.Memory;

namespace ActorSat.Solver.Simplification;

/// <summary>The clauses within a few steps of one variable, renumbered from 0 in the order that they were reached.</summary>
internal sealed class SweepEnvironment(SolverState state, Occurrences occurrences) : IDisposable
{
    private const int LongestClause = 32;

    // For each engine variable, its local number plus 1.
    private readonly NativeList<int> localOf = NativeList<int>.Filled(state.Heap, state.Variables.Count);
    private readonly NativeList<int> variables = new(state.Heap);

    public int VariableCount => variables.Count;

    /// <summary>Each clause as its size and then its local literals.</summary>
    public NativeList<int> Clauses { get; } = new(state.Heap);

    public int EngineLiteral(int local) => Lit.SignedLike(Lit.Positive(variables[Lit.Var(local)]), local);

    /// <summary>Gathers clauses breadth first. The limits double with each step of <paramref name="reach"/>.</summary>
    public void Gather(int centre, int reach)
    {
        foreach (int variable in variables)
            localOf[variable] = 0;
        variables.Clear();
        Clauses.Clear();
        Local(Lit.Positive(centre));

        int mostVariables = 256 << reach, clausesLeft = 1024 << reach, depthLeft = Math.Min(2 + reach, 3);
        for (int next = 0, layerEnd = 1; next < variables.Count; next++)
        {
            if (next == layerEnd && --depthLeft == 0)
                return;
            if (next == layerEnd)
                layerEnd = variables.Count;
            for (int sign = 0; sign < 2; sign++)
            {
                var clauses = occurrences.Of(Lit.Positive(variables[next]) ^ sign);
                foreach (var occurrence in clauses[..Math.Min(clauses.Length, 2 * clausesLeft)])
                {
                    if (Take(state.Arena[occurrence.Reference], next) && (--clausesLeft == 0 || variables.Count >= mostVariables))
                        return;
                }
            }
        }
    }

    public void Dispose()
    {
        localOf.Dispose();
        variables.Dispose();
        Clauses.Dispose();
    }

    /// <summary>Copies a clause, unless it has a variable before <paramref name="owner"/>, whose turn took it.</summary>
    private bool Take(Clause clause, int owner)
    {
        state.Clock.Ticks += 2;
        if (clause.Size > LongestClause)
            return false;
        foreach (int literal in clause)
        {
            if ((uint)(localOf[Lit.Var(literal)] - 1) < (uint)owner)
                return false;
        }
        Clauses.Add(clause.Size);
        foreach (int literal in clause)
            Clauses.Add(Local(literal));
        return true;
    }

    private int Local(int literal)
    {
        ref int local = ref localOf[Lit.Var(literal)];
        if (local == 0)
        {
            variables.Add(Lit.Var(literal));
            local = variables.Count;
        }
        return Lit.SignedLike(Lit.Positive(local - 1), literal);
    }
}
