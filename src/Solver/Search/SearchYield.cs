namespace ActorSat.Solver.Search;

/// <summary>What search has cost so far, and how many clauses and literals it has learned.</summary>
internal readonly record struct SearchYield(long Ticks, long Clauses, long Literals);
