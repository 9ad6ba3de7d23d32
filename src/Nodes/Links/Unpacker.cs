using ActorSat.Nodes.Searches;
using ActorSat.Protocol.Wire;

namespace ActorSat.Nodes.Links;

/// <summary>Makes a node's <see cref="Cargo"/> from the notes of the job's.</summary>
internal sealed class Unpacker(JobOffer offer)
{
    private readonly FormulaCodec formula = new(offer);
    private WireProgram? program;

    /// <summary>The cargo, once this was its last note.</summary>
    public Cargo? Add(Note note)
    {
        if (note.Problem is { } problem)
            return BacktrackingCargo.Unpack(problem);
        if (note.Program is { } source)
        {
            BadMessageException.Unless(program is null, "a job has two programs");
            program = source;
            return program.Problem == "" ? null : PoslCargo.Unpack(program, null);
        }
        return formula.Add(note.Formula) is not { } whole ? null
            : program is null ? new FormulaCargo(whole)
            : PoslCargo.Unpack(program, whole);
    }
}
