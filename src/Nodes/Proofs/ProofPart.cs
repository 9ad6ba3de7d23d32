using ActorSat.Protocol.Wire;
using ActorSat.Solver;
using ActorSat.Solver.IO;

namespace ActorSat.Nodes.Proofs;

/// <summary>A file of a <see cref="ProofStore"/>, which only grows. Any thread may use it.</summary>
/// <param name="name">Never changed.</param>
/// <param name="file">Unbuffered, so that what was appended outlives the process.</param>
/// <param name="place">What messages call the file.</param>
/// <param name="reserve">Is told of bytes before they are written, and may refuse them.</param>
internal sealed class ProofPart(PartName name, FileStream file, string place, Action<long> reserve) : IDisposable
{
    private readonly Lock gate = new();
    private long length = file.Length;
    private bool closed;

    public PartName Name => name;

    public long Length => Volatile.Read(ref length);

    /// <summary>Appends what is new of bytes that belong at an offset, which must leave no gap.</summary>
    /// <exception cref="UserException">The disk or the store is full.</exception>
    public void Write(long offset, ReadOnlySpan<byte> bytes)
    {
        lock (gate)
        {
            BadMessageException.Unless(offset >= 0 && offset <= length, "a piece of a proof leaves a gap");
            if (closed || length - offset >= bytes.Length)
                return;
            bytes = bytes[(int)(length - offset)..];
            reserve(bytes.Length);
            try
            {
                RandomAccess.Write(file.SafeFileHandle, bytes, length);
            }
            catch (Exception error) when (FileFault.Is(error) || error is ArgumentOutOfRangeException)
            {
                reserve(-bytes.Length);
                throw FileFault.Writing(place, error);
            }
            Volatile.Write(ref length, length + bytes.Length);
        }
    }

    /// <summary>Fewer bytes at the end, and none once the part is dropped.</summary>
    public byte[] Read(long offset, int most)
    {
        lock (gate)
        {
            byte[] bytes = new byte[closed ? 0 : Math.Clamp(length - offset, 0, most)];
            try
            {
                return bytes.Length == 0 || RandomAccess.Read(file.SafeFileHandle, bytes, offset) == bytes.Length ? bytes : [];
            }
            catch (Exception error) when (FileFault.Is(error))
            {
                throw FileFault.Reading(place, error);
            }
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            closed = true;
            file.Dispose();
        }
    }
}
