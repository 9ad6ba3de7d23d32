using System.Buffers.Binary;
using System.Diagnostics;
using ActorSat.Nodes.Proofs;
using ActorSat.Nodes.Runtime;
using ActorSat.Solver;
using ActorSat.Solver.Formats;
using ActorSat.Solver.Formulas;
using ActorSat.Solver.Proofs;
using Akka.Actor;

namespace ActorSat.Nodes.Kinds.Sat;

/// <summary>
/// Keeps the workers' steps where they are made, on a cluster or beside a checkpoint, and assembles them at the end. They
/// start from the simplified formula, so they serve any run whose presolve leads to the same.
/// </summary>
internal sealed class ProofInParts(DratWriter writer, ProofNames presolved, Formula simplified, ProofSite site)
    : JobProof(writer, presolved), IDisposable
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(500);

    /// <summary>A checksum of the simplified formula, which is never 0.</summary>
    public ulong Key { get; } =
        BinaryPrimitives.ReadUInt64LittleEndian(Checksum.ForCheckpointV1(simplified, variable => variable, [])) | 1;

    public override Props WriterActor =>
        PropsFactory.Of(() => new PartWriter(site.Store, ProofStore.NewName(site.Job, Key), site.Copier));

    // Whether it holds shows when the parts are assembled.
    public override bool AcceptsRefutation => true;

    public override bool AwaitsCopy => site.Copier is not null;

    /// <summary>What the parts beside a checkpoint derive.</summary>
    /// <exception cref="UserException">They are all for another simplification.</exception>
    public ProofAssembly Resume(string checkpoint, CancellationToken cancellation) =>
        site.PartsFrom(Key) is var parts && (parts.Count > 0 || site.Store.Parts.Count == 0)
            ? new ProofAssembly(parts, cancellation)
            : throw new UserException($"cannot resume from {checkpoint} with a proof: its steps start from another "
                + "simplification of the formula; give the seed, the engine settings and the release that it was made with");

    /// <summary>Brings the nodes' parts here, for a later run.</summary>
    public void Keep() => site.Collect(Key, evenLost: false, CancellationToken.None);

    /// <summary>Writes the workers' refutation if all of it can be found.</summary>
    public ProofAssembly Assemble(CancellationToken cancellation)
    {
        for (Stopwatch? missing = null; ; missing ??= Stopwatch.StartNew())
        {
            site.Collect(Key, evenLost: missing is not null, cancellation);
            var assembly = new ProofAssembly(site.PartsFrom(Key), cancellation);
            if (assembly.Refutes)
                assembly.WriteTo(Writer, Names, simplified.VariableCount, cancellation);
            if (assembly.Refutes || (missing?.Elapsed ?? TimeSpan.Zero) >= site.Patience)
                return assembly;
            cancellation.WaitHandle.WaitOne(Pause);
        }
    }

    public void Dispose() => site.Dispose();
}
