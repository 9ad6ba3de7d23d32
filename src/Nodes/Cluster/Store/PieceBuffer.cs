using ActorSat.Protocol.Wire;
using Google.Protobuf;

namespace ActorSat.Nodes.Cluster.Store;

/// <summary>Collects the bytes that follow a request or a reply. It grows only with what has come.</summary>
internal sealed class PieceBuffer(int announced)
{
    private const int PieceBytes = 1 << 18;

    private readonly List<ByteString> pieces = [];
    private long due = announced;

    public bool Complete => due <= 0;

    public static IEnumerable<LinkMessage> Cut(byte[] bytes)
    {
        for (int start = 0; start < bytes.Length; start += PieceBytes)
        {
            var piece = bytes.AsMemory(start, Math.Min(PieceBytes, bytes.Length - start));
            yield return new LinkMessage { Piece = UnsafeByteOperations.UnsafeWrap(piece) };
        }
    }

    public void Add(LinkMessage message)
    {
        BadMessageException.Unless(message.HasPiece && (due -= message.Piece.Length) >= 0, "more has come than was announced");
        pieces.Add(message.Piece);
    }

    public byte[] ToArray()
    {
        byte[] bytes = new byte[pieces.Sum(piece => piece.Length)];
        for (int index = 0, start = 0; index < pieces.Count; start += pieces[index++].Length)
            pieces[index].CopyTo(bytes, start);
        return bytes;
    }
}
