using ActorSat.Nodes.Searches;
using ActorSat.Protocol.Wire;

namespace ActorSat.Nodes.Links;

/// <summary>Makes a node's <see cref="Cargo"/> from the notes of the job's.</summary>
internal sealed class Unpacker(JobOffer offer)
{
    private readonly FormulaCodec formula = new(offer);

    /// <summary>The cargo, once this was its last note.</summary>
    public Cargo? Add(Note note)
    {
        if (note.Problem is { } problem)
            return BacktrackingCargo.Unpack(problem);
        return formula.Add(note.Formula) is { } whole ? new FormulaCargo(whole) : null;
    }
}
