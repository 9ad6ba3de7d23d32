using ActorSat.Solver.Sharing;

namespace ActorSat.Protocol.Wire;

/// <summary>What goes from worker to worker, on the wire.</summary>
/// <param name="clauses">Knows the job's variables.</param>
internal sealed class MailCodec(ClauseCodec clauses)
{
    /// <summary>Larger mail would not fit a frame, and is not sent.</summary>
    public const int MostBytes = 1_000_000;

    private const int MostBatchLiterals = SharingOptions.MostReplyLiterals;
    private const int LongestModuleName = 64, MostParameters = 8;

    public static PeerMail Encode(IPeerMessage message, ulong job, int to)
    {
        var mail = message switch
        {
            PullClauses pull => new PeerMail
            {
                LatestOnly = pull.LatestOnly,
                Pull = new() { SizeLimit = pull.SizeLimit, Budget = pull.Budget, Insist = pull.Insist },
            },
            ClauseBatch batch => new PeerMail { Batch = ClauseCodec.Encode(batch.Clauses) },
            SolverLetter letter => new PeerMail { Letter = Encode(letter) },
            BestPhases phases => new PeerMail { Phases = ClauseCodec.Encode(phases.Values) },
            _ => throw new ArgumentException($"{message.GetType().Name} has no wire format.", nameof(message)),
        };
        (mail.Job, mail.From, mail.To) = (job, message.From, to);
        return mail;
    }

    public IPeerMessage Decode(PeerMail mail)
    {
        BadMessageException.Unless(
            mail.From is >= 0 and < StatisticsCodec.MostWorkers && mail.From != mail.To, "mail is from no peer");
        return mail switch
        {
            { Pull: { SizeLimit: >= 0, Budget: >= 0 } pull } =>
                new PullClauses(mail.From, pull.SizeLimit, pull.Budget, mail.LatestOnly, pull.Insist),
            { Batch: not null } => DecodeBatch(mail),
            { Letter: { } letter } => Decode(mail.From, letter),
            { HasPhases: true } => new BestPhases(mail.From, clauses.DecodeModel(mail.Phases)),
            _ => throw new BadMessageException("mail is of no known kind"),
        };
    }

    private static WireLetter Encode(SolverLetter letter) => new()
    {
        Place = letter.Place,
        Port = letter.Port,
        Values = { letter.Values },
        Module = letter.Module ?? "",
        Parameters = { letter.Parameters ?? [] },
    };

    private static SolverLetter Decode(int from, WireLetter letter)
    {
        BadMessageException.Unless(letter is { Place: >= 0, Port: >= 0 }, "a letter is for no solver");
        BadMessageException.Unless(
            letter is { Module.Length: <= LongestModuleName, Parameters.Count: <= MostParameters }
                && !letter.Parameters.Any(double.IsNaN),
            "a letter's module is not valid");
        return letter.Module == ""
            ? new SolverLetter(from, letter.Place, letter.Port, [.. letter.Values], null, null)
            : new SolverLetter(from, letter.Place, letter.Port, [], letter.Module, [.. letter.Parameters]);
    }

    private ClauseBatch DecodeBatch(PeerMail mail)
    {
        var batch = clauses.Decode(mail.Batch);
        BadMessageException.Unless(batch.TrueForAll(clause => clause is { Size: > 1, IsFact: false }), "a batch holds a fact");
        BadMessageException.Unless(mail.Batch.Words.Count - 2 * batch.Count <= MostBatchLiterals, "a batch is too large");
        return new ClauseBatch(mail.From, batch);
    }
}
