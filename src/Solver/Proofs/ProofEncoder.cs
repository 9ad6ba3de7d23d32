using System.Buffers.Text;
using System.Runtime.CompilerServices;

namespace ActorSat.Solver.Proofs;

/// <summary>Buffers the letters and numbers of a DRAT or LRAT proof, as text or in the binary form that both share.</summary>
internal sealed class ProofEncoder(Stream output, bool text)
{
    private const int LongestToken = 16;

    private readonly byte[] buffer = new byte[1 << 18];
    private int used;

    /// <summary>In text, only a deletion has a letter.</summary>
    public void Letter(bool deletion)
    {
        if (deletion || !text)
            buffer[used++] = deletion ? (byte)'d' : (byte)'a';
        if (deletion && text)
            buffer[used++] = (byte)' ';
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Number(int number)
    {
        byte[] bytes = buffer;
        int at = used;
        if (text)
        {
            Utf8Formatter.TryFormat(number, bytes.AsSpan(at), out int length);
            at += length;
            bytes[at++] = (byte)' ';
        }
        else
        {
            uint code = 2 * (uint)Math.Abs(number) + ((uint)number >> 31);
            for (; code > 0x7F; code >>= 7)
                bytes[at++] = (byte)(code | 0x80);
            bytes[at++] = (byte)code;
        }
        Advance(at);
    }

    public void EndStep()
    {
        if (text)
            buffer[used++] = (byte)'0';
        buffer[used] = text ? (byte)'\n' : default;
        Advance(used + 1);
    }

    public void Flush()
    {
        Drain();
        output.Flush();
    }

    private void Advance(int at)
    {
        used = at;
        if (at > buffer.Length - LongestToken)
            Drain();
    }

    private void Drain()
    {
        int length = used;
        used = 0;
        output.Write(buffer, 0, length);
    }
}
