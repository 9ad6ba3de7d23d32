namespace ActorSat.Solver;

/// <summary>How a proof of unsatisfiability is written.</summary>
public enum ProofFormat
{
    /// <summary>Binary DRAT, which is written as the search goes.</summary>
    Binary,

    /// <summary>DRAT as text.</summary>
    Text,

    /// <summary>Binary LRAT. It is written after the search, verified, and trimmed to what the refutation needs.</summary>
    Lrat,

    /// <summary>LRAT as text.</summary>
    LratText,
}
