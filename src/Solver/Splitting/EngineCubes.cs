using ActorSat.Solver.Core;
using ActorSat.Solver.Search;

namespace ActorSat.Solver.Splitting;

/// <summary>An engine as splitting sees it. Its slice ends early when it has refuted its cube, or chosen a split.</summary>
internal sealed class EngineCubes(SolverState state, SearchLoop search)
{
    // It waits until no simplification is under way.
    private int[]? next;
    private int[] latest = [];

    /// <summary>Whether this engine takes cubes. Others may then be waiting for it, so it simplifies seldom.</summary>
    public bool Taking { set => search.Simplifier.Seldom = value; }

    public void Assume(int[] cube)
    {
        next = latest = cube;
        search.Lookahead.Reset();
    }

    /// <summary>What choosing the last split took.</summary>
    public long LookaheadTicks => search.Lookahead.Ticks;

    public void AskForSplit(long ticks) => search.Lookahead.Ask(ticks);

    /// <summary>The literal to try first, once it is chosen; 0 if there is none.</summary>
    public int? TakeSplit()
    {
        int? choice = search.Lookahead.Choice;
        if (choice is not null)
            search.Lookahead.Reset();
        state.Counters.CubesSplit += choice is null or 0 ? 0 : 1;
        return choice;
    }

    /// <summary>The part of the cube that was refuted, if it was. The proof gets its negation, and never loses it.</summary>
    public int[]? TakeCore()
    {
        if (next is not null || search.Assumptions.Failed is not { } core)
            return null;
        Prove(CubeTree.Negated(core));
        state.Counters.CubesRefuted++;
        Assume([]);
        return core;
    }

    /// <summary>Puts a clause into the proof for good.</summary>
    public void Prove(int[] clause) => state.Proof.AddOutside(clause);

    /// <summary>Lets go of the cube's variables until the next <see cref="Apply"/>.</summary>
    public void Suspend()
    {
        search.Order.Backtrack(0);
        search.Assumptions.Replace([]);
        next = latest;
    }

    /// <summary>Puts the latest cube in force. Without a variable that is eliminated here, it is only larger.</summary>
    public void Apply()
    {
        if (next is null)
            return;
        search.Order.Backtrack(0);
        search.Assumptions.Replace(Array.FindAll(next, literal => state.Names.Inside(literal) != VariableNames.Eliminated));
        next = null;
    }
}
