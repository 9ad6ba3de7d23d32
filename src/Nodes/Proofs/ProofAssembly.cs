using ActorSat.Protocol;
using ActorSat.Protocol.Wire;
using ActorSat.Solver.Proofs;

namespace ActorSat.Nodes.Proofs;

/// <summary>
/// An order for the chunks of some parts, in which each comes after those that give it clauses. The order in which they were
/// written is one, so there is one unless a needed part is missing. Then a part ends at its first chunk that needs that.
/// </summary>
internal sealed class ProofAssembly
{
    private readonly List<ProofPart> parts;
    private readonly List<int> order = [];
    private readonly HashSet<ulong> given = [];

    public ProofAssembly(List<ProofPart> parts, CancellationToken cancellation)
    {
        this.parts = parts;
        long[] offsets = new long[parts.Count];
        var next = parts.Select((part, index) => PartRecords.Read(part, ref offsets[index])).ToArray();
        int[] met = new int[parts.Count];
        // Taking turns keeps them near the order in time, and with it the clauses that a checker must hold few.
        for (int index = 0, waiting = 0; waiting < parts.Count && !Refutes; index = (index + 1) % parts.Count, waiting++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (next[index] is not { } chunk)
                continue;
            while (met[index] < chunk.Needs.Count && given.Contains(chunk.Needs[met[index]]))
                met[index]++;
            if (met[index] < chunk.Needs.Count)
                continue;
            order.Add(index);
            given.UnionWith(chunk.Gives);
            (Refutes, met[index], waiting) = (chunk.Refutes, 0, -1);
            next[index] = PartRecords.Read(parts[index], ref offsets[index]);
        }
    }

    /// <summary>Whether it ends in the empty clause.</summary>
    public bool Refutes { get; }

    /// <summary>Whether the clause of this hash is derived, as far as the order goes.</summary>
    public bool Derives(ulong clause) => given.Contains(clause);

    /// <param name="writer">It has the steps that lead to the workers' formula.</param>
    /// <param name="names">For the variables of that formula.</param>
    /// <param name="variables">How many those are.</param>
    /// <param name="cancellation">Ends it with an exception.</param>
    public void WriteTo(DratWriter writer, ProofNames names, int variables, CancellationToken cancellation)
    {
        long[] offsets = new long[parts.Count];
        var codecs = parts.ConvertAll(_ => new ProofCodec(variables));
        Dictionary<(int Part, Incarnation Author), ProofNames> authors = [];
        foreach (int index in order)
        {
            cancellation.ThrowIfCancellationRequested();
            var stored = PartRecords.Read(parts[index], ref offsets[index]);
            BadMessageException.Unless(stored is not null, "a part of the proof has gone");
            var chunk = codecs[index].Decode(WireProof.Parser.ParseFrom(stored.Data));
            if (!authors.TryGetValue((index, chunk.Worker), out var own))
                authors[(index, chunk.Worker)] = own = names.ForAnotherEngine();
            writer.Write(own, chunk.Steps);
        }
    }
}
