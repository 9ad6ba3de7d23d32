using ActorSat.Solver.Core;
using ActorSat.Solver.Simplification;

namespace ActorSat.Solver.Sharing;

/// <summary>An engine among others of which one simplifies for all.</summary>
internal sealed class EngineRevisions(SolverState state, Simplifier simplifier, EngineImports imports)
{
    // It waits until no other long work is under way.
    private Revision? offered;

    public SimplifierRole Role { set => simplifier.Role = value; }

    /// <summary>False once it has invented a variable.</summary>
    public bool CanLead => simplifier.Revisions.Possible;

    /// <summary>A leader's latest, if it is new. Others may use it once the proof has the engine's steps.</summary>
    public Revision? Take() => simplifier.Revisions.Take();

    public void Offer(Revision revision) => offered = revision;

    /// <summary>Null unless one is on offer that is smaller than the engine's formula. A restarted leader's is not.</summary>
    public IEnumerable<Step>? Adoption()
    {
        var revision = offered;
        offered = null;
        if (revision is null || revision.Variables >= state.Variables.ActiveCount)
            return null;
        imports.Hashes?.Add(revision.Hash);
        return simplifier.Adopt(revision);
    }
}
