namespace ActorSat.Solver;

/// <summary>What a solve found out.</summary>
public enum SatStatus
{
    /// <summary>A limit was reached first.</summary>
    Unknown,

    /// <summary>The clauses and assumptions have a model.</summary>
    Satisfiable,

    /// <summary>The clauses and assumptions have no model.</summary>
    Unsatisfiable,
}
