using System.Buffers.Binary;
using System.IO.Hashing;
using ActorSat.Protocol.Wire;
using ActorSat.Solver;
using Google.Protobuf;

namespace ActorSat.Nodes.Proofs;

/// <summary>
/// The bytes of a part. Every later release must read version 1: the line "ActorSat proof part 1", and then records. Each has
/// its length in 4 bytes and its XXH3 hash in 8, lowest byte first, and then a <see cref="StoredChunk"/>.
/// </summary>
internal static class PartRecords
{
    private const int HeadBytes = 12;

    private static ReadOnlySpan<byte> FirstLine => "ActorSat proof part 1\n"u8;

    /// <summary>Only for the part's one writer.</summary>
    public static void Append(ProofPart part, StoredChunk chunk)
    {
        if (part.Length == 0)
            part.Write(0, FirstLine);
        byte[] record = new byte[HeadBytes + chunk.CalculateSize()];
        chunk.WriteTo(record.AsSpan(HeadBytes));
        BinaryPrimitives.WriteInt32LittleEndian(record, record.Length - HeadBytes);
        BinaryPrimitives.WriteUInt64LittleEndian(record.AsSpan(4), XxHash3.HashToUInt64(record.AsSpan(HeadBytes)));
        part.Write(part.Length, record);
    }

    /// <summary>Reads the record at an offset, or the first, and moves past it. Null at the end, a cut or any damage.</summary>
    public static StoredChunk? Read(ProofPart part, ref long offset)
    {
        if (offset == 0)
        {
            byte[] line = part.Read(0, FirstLine.Length);
            if (line.Length == FirstLine.Length && line.AsSpan().StartsWith(FirstLine[..^2]) && !FirstLine.SequenceEqual(line))
                throw new UserException("a part of the proof is not version 1: it needs a later release of ActorSat");
            offset = FirstLine.Length;
        }
        if (part.Read(offset, HeadBytes) is not { Length: HeadBytes } head)
            return null;
        int length = BinaryPrimitives.ReadInt32LittleEndian(head);
        if (length < 0 || length > part.Length - offset - HeadBytes)
            return null;
        byte[] record = part.Read(offset + HeadBytes, length);
        if (XxHash3.HashToUInt64(record) != BinaryPrimitives.ReadUInt64LittleEndian(head.AsSpan(4)))
            return null;
        offset += HeadBytes + length;
        return StoredChunk.Parser.ParseFrom(record);
    }
}
