using System.Collections;
using ActorSat.Solver.Sharing;
using Google.Protobuf;

namespace ActorSat.Protocol.Wire;

/// <summary>
/// Clauses, models and workers' mail on the wire. Engines index unchecked memory by literal, so none gets past
/// <c>Decode</c> that the job's formula does not have.
/// </summary>
internal sealed class ClauseCodec(int variables)
{
    public const int MostBatchLiterals = 20_000;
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
            var literals = words.Slice(2, words[0]);
            foreach (int literal in literals)
                BadMessageException.Unless(literal != 0 && Math.Abs((long)literal) <= variables, "a literal is out of range");
            clauses.Add(new SharedClause(literals, words[1]));
        }
        return clauses;
    }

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

    public static PeerMail Encode(IPeerMessage message, ulong job, int to) => message switch
    {
        PullClauses pull => new PeerMail
        {
            Job = job,
            From = pull.From,
            To = to,
            Topic = pull.Topic,
            Pull = new WirePull { SizeLimit = pull.SizeLimit, Budget = pull.Budget },
        },
        ClauseBatch batch =>
            new PeerMail { Job = job, From = batch.From, To = to, Topic = batch.Topic, Batch = Encode(batch.Clauses) },
        _ => throw new ArgumentException($"{message.GetType().Name} has no wire format.", nameof(message)),
    };

    public IPeerMessage Decode(PeerMail mail)
    {
        BadMessageException.Unless(
            mail.From is >= 0 and < StatisticsCodec.MostWorkers && mail.From != mail.To, "mail is from no peer");
        if (mail.Pull is { SizeLimit: >= 0, Budget: >= 0 } pull)
            return new PullClauses(mail.From, mail.Topic, pull.SizeLimit, pull.Budget);
        var clauses = Decode(mail.Batch ?? throw new BadMessageException("mail is neither a pull nor a batch"));
        BadMessageException.Unless(clauses.TrueForAll(clause => clause is { Size: > 1, IsFact: false }), "a batch holds a fact");
        BadMessageException.Unless(mail.Batch.Words.Count - 2 * clauses.Count <= MostBatchLiterals, "a batch is too large");
        return new ClauseBatch(mail.From, clauses, mail.Topic);
    }
}
