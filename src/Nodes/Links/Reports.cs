using ActorSat.Protocol;
using ActorSat.Protocol.Wire;
using ActorSat.Solver;

namespace ActorSat.Nodes.Links;

/// <summary>What workers and their supervisor tell the job, as notes. <see cref="NodeLink"/> reads them.</summary>
internal static class Reports
{
    /// <summary>Null for a message that is not for the job.</summary>
    public static Note? Encode(object message) => message switch
    {
        ProofChunk chunk => new Note { Proof = ProofCodec.Encode(chunk) },
        Progress progress => new Note { Progress = Encode(progress) },
        WorkerResult result => new Note { Result = Encode(result) },
        PartDone done => new Note { PartDone = Encode(done) },
        Farewell farewell => new Note { Farewell = StatisticsCodec.Encode(farewell.Statistics, last: true) },
        WorkersJoined joined =>
            new Note { Joined = new() { Tickets = { joined.Peers.Select(peer => StatisticsCodec.Encode(peer.Life)) } } },
        WorkerLeft left => new Note
        {
            Left = new() { Worker = StatisticsCodec.Encode(left.Worker), Departure = (int)left.Departure, Cause = left.Cause },
        },
        _ => null,
    };

    private static WireReport Encode(Progress progress)
    {
        var report = StatisticsCodec.Encode(progress.Statistics, last: false);
        report.Clauses = ClauseCodec.Encode(progress.Clauses);
        return report;
    }

    private static WireReport Encode(PartDone done)
    {
        var report = StatisticsCodec.Encode(done.Statistics, last: false);
        report.Part = done.Part;
        return report;
    }

    private static WireReport Encode(WorkerResult result)
    {
        var report = StatisticsCodec.Encode(result.Statistics, last: true);
        // Anything but a refutation goes as a model, which the job checks.
        report.Satisfiable = result.Answer != Answer.Unsatisfiable;
        report.Model = ClauseCodec.Encode(result.Model ?? []);
        return report;
    }
}
