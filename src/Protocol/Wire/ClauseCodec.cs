using System.Collections;
using ActorSat.Solver.Sharing;
using Google.Protobuf;

namespace ActorSat.Protocol.Wire;

/// <summary>
/// Clauses and models on the wire. Engines index unchecked memory by literal, so none gets past
/// <c>Decode</c> that the job's formula does not have.
/// </summary>
internal sealed class ClauseCodec(int variables)
{
    private const int LongestClause = 1000, HighestGlue = 1000;

    public static WireClauses Encode(IReadOnlyList<SharedClause> clauses)
    {
        var wire = new WireClauses();
        foreach (var clause in clauses)
        {
            if (clause.Size is 0 or > LongestClause)
                continue;
            wire.Words.Add(clause.Size);
            wire.Words.Add(Math.Min(clause.Glue, HighestGlue));
            foreach (int literal in clause.Literals)
                wire.Words.Add(literal);
        }
        return wire;
    }

    public List<SharedClause> Decode(WireClauses? wire)
    {
        var clauses = new List<SharedClause>();
        for (ReadOnlySpan<int> words = wire?.Words.ToArray(); !words.IsEmpty; words = words[(2 + words[0])..])
        {
            BadMessageException.Unless(
                words[0] is > 0 and <= LongestClause && words[0] <= words.Length - 2, "a clause's size is wrong");
            BadMessageException.Unless(words[1] is >= 0 and <= HighestGlue, "a clause's glue is out of range");
            clauses.Add(new SharedClause(Checked([.. words.Slice(2, words[0])]), words[1]));
        }
        return clauses;
    }

    public int[] Checked(int[] literals) => literals.Contains(0) || literals.ContainsAnyExceptInRange(-variables, variables)
        ? throw new BadMessageException("a literal is out of range")
        : literals;

    public static ByteString Encode(bool[] model)
    {
        byte[] bits = new byte[(model.Length + 7) / 8];
        new BitArray(model).CopyTo(bits, 0);
        return UnsafeByteOperations.UnsafeWrap(bits);
    }

    public bool[] DecodeModel(ByteString bits)
    {
        BadMessageException.Unless(bits.Length == variables / 8 + 1, "a model has the wrong length");
        bool[] model = new bool[variables + 1];
        new BitArray(bits.ToByteArray()) { Length = model.Length }.CopyTo(model, 0);
        return model;
    }
}
