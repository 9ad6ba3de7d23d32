namespace ActorSat.Fuzzer.Sequences;

internal enum CallKind
{
    NewVariable,
    AddClause,

    /// <summary>The number is the bound.</summary>
    AddAtMost,
    AddExactlyOne,
    Prefer,
    Solve,

    /// <summary>The number is the conflict limit.</summary>
    SolveForConflicts,

    /// <summary>Stops after so many slices, as a time limit would.</summary>
    SolveForSlices,

    /// <summary>Is cancelled once so many slices have ended inside loading or simplification.</summary>
    SolveUntilBusy,

    /// <summary>The number says how many of the literals, from the first, are assumptions. The rest are shown.</summary>
    StartEnumeration,

    /// <summary>Takes up to so many models from each enumeration that is open.</summary>
    TakeModels,
    AbandonEnumeration,

    /// <summary>Writes DIMACS, and solves it under the literals in a new solver.</summary>
    SolveCopy,
}

/// <summary>One use of the public API. Any calls, with any literals left out, still make a valid sequence.</summary>
internal sealed record ApiCall(CallKind Kind, int[] Literals, int Number = 0)
{
    public override string ToString() => $"{Kind}{(Number == 0 ? "" : $" {Number}")} [{string.Join(", ", Literals)}]";
}
