using ActorSat.Solver.Memory;

namespace ActorSat.Solver.Core;

/// <summary>A part that keeps something for each variable.</summary>
internal interface IPerVariable
{
    /// <summary>Makes room for new variables, or lets go of those past the end after a renumbering.</summary>
    void Resize(int variables);

    /// <summary>Variable v becomes <c>map[v]</c>, or is dropped if that is negative. Order is kept.</summary>
    void Renumber(NativeArray<int> map);
}

[Flags]
internal enum VariableTraits : byte
{
    None = 0,

    /// <summary>Fixed, eliminated or substituted: no longer part of the search.</summary>
    Inactive = 1,

    /// <summary>Its clauses changed since elimination last tried it.</summary>
    ToEliminate = 2,

    /// <summary>It is in a clause that subsumption has not seen.</summary>
    ToSubsume = 4,

    /// <summary>It is in a clause that variable addition has not seen.</summary>
    ToFactor = 8,

    Swept = 16,

    /// <summary>An assumption needs it, so it is not eliminated.</summary>
    Frozen = 32,

    Touched = ToEliminate | ToSubsume | ToFactor,
}

/// <summary>Which variables are still in the search, and which ones simplification should look at again.</summary>
internal sealed class Variables(NativeHeap heap) : IPerVariable
{
    private NativeArray<VariableTraits> traits;

    public int Count => traits.Length;

    public int ActiveCount { get; private set; }

    public bool IsActive(int variable) => !Has(variable, VariableTraits.Inactive);

    public bool Has(int variable, VariableTraits trait) => (traits[variable] & trait) != 0;

    public void Set(int variable, VariableTraits trait) => traits[variable] |= trait;

    public void Unset(int variable, VariableTraits trait) => traits[variable] &= ~trait;

    public void SetOnAll(VariableTraits trait)
    {
        foreach (ref var each in traits.Span)
            each |= trait;
    }

    public void UnsetOnAll(VariableTraits trait)
    {
        foreach (ref var each in traits.Span)
            each &= ~trait;
    }

    public void Deactivate(int variable)
    {
        Invariant.Holds(IsActive(variable));
        Set(variable, VariableTraits.Inactive);
        ActiveCount--;
    }

    public void Resize(int variables)
    {
        int old = Count;
        traits.Resize(heap, variables);
        for (int variable = old; variable < variables; variable++, ActiveCount++)
            traits[variable] = VariableTraits.Touched;
    }

    public void Renumber(NativeArray<int> map) => traits.Gather(map);
}
