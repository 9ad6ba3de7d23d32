using System.Buffers.Text;

namespace ActorSat.Solver.Proofs;

/// <summary>
/// The numbers that one engine's outside variables have in the proof. Each variable that the engine invents gets
/// the proof's next free number when it first appears, so no two engines ever use the same one.
/// </summary>
internal sealed class ProofNames(int[] shared)
{
    private readonly List<int> invented = [];

    public ProofNames ForAnotherEngine() => new(shared);

    public int NumberOf(int variable, ref int highestInProof)
    {
        if (variable < shared.Length)
            return shared[variable];
        while (invented.Count <= variable - shared.Length)
            invented.Add(++highestInProof);
        return invented[variable - shared.Length];
    }
}

/// <summary>Writes the steps of any number of engines as one DRAT proof, which ends at the first empty clause.</summary>
internal sealed class DratWriter(Stream output, bool text, int highestVariable)
{
    private const int LongestToken = 16;

    private readonly byte[] buffer = new byte[1 << 18];
    private int used;
    private int highestVariable = highestVariable;

    public bool Complete { get; private set; }

    public int NumberOf(ProofNames numbering, int variable) => numbering.NumberOf(variable, ref highestVariable);

    /// <summary>Appends steps in the layout of <see cref="ProofLog"/>.</summary>
    public void Write(ProofNames numbering, ReadOnlySpan<int> steps)
    {
        while (!steps.IsEmpty && !Complete)
        {
            var clause = steps.Slice(1, steps[0] >> 1);
            bool deletion = (steps[0] & 1) != 0;
            if (text)
                WriteText(numbering, clause, deletion);
            else
                WriteBinary(numbering, clause, deletion);
            Complete = clause.IsEmpty && !deletion;
            steps = steps[(clause.Length + 1)..];
        }
    }

    public void Flush()
    {
        Drain();
        output.Flush();
    }

    private void WriteBinary(ProofNames numbering, ReadOnlySpan<int> clause, bool deletion)
    {
        byte[] bytes = buffer;
        int at = used;
        bytes[at++] = deletion ? (byte)'d' : (byte)'a';
        foreach (int literal in clause)
        {
            uint code = 2 * (uint)NumberOf(numbering, Math.Abs(literal)) + ((uint)literal >> 31);
            for (; code > 0x7F; code >>= 7)
                bytes[at++] = (byte)(code | 0x80);
            bytes[at++] = (byte)code;
            at = DrainIfFull(at);
        }
        bytes[at++] = 0;
        used = DrainIfFull(at);
    }

    private void WriteText(ProofNames numbering, ReadOnlySpan<int> clause, bool deletion)
    {
        int at = used;
        if (deletion)
            at = Append("d "u8, at);
        foreach (int literal in clause)
        {
            int number = Math.Sign(literal) * NumberOf(numbering, Math.Abs(literal));
            Utf8Formatter.TryFormat(number, buffer.AsSpan(at), out int length);
            at = DrainIfFull(Append(" "u8, at + length));
        }
        used = DrainIfFull(Append("0\n"u8, at));
    }

    private int Append(ReadOnlySpan<byte> bytes, int at)
    {
        bytes.CopyTo(buffer.AsSpan(at));
        return at + bytes.Length;
    }

    private int DrainIfFull(int at)
    {
        if (at <= buffer.Length - LongestToken)
            return at;
        used = at;
        Drain();
        return 0;
    }

    private void Drain()
    {
        int length = used;
        used = 0;
        output.Write(buffer, 0, length);
    }
}
