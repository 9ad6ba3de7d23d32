using ActorSat.Nodes.Configuration;
using ActorSat.Nodes.Kinds.Sat;
using ActorSat.Protocol;
using ActorSat.Solver;
using ActorSat.Solver.Checking;
using ActorSat.Solver.Formulas;
using ActorSat.Solver.IO;
using ActorSat.Solver.Proofs;
using ActorSat.Solver.Simplification;
using Akka.Actor;

namespace ActorSat.Nodes.Tests.Jobs;

public sealed class JobProofTests : JobTestKit
{
    private static readonly Formula Formula = Pigeons(7);

    [Fact]
    public async Task A_proof_stays_valid_when_workers_crash_in_the_middle_of_it()
    {
        using var stream = new MemoryStream();
        var writer = new DratWriter(stream, text: false, Formula.HighestName);
        var job = NewJob(2, "worker.restart-delay=1ms", "worker.slice-ticks=5000", "worker.report-ticks=100000");
        using var factory = new SatWorkerFactory(Formula, job.Job.Settings);
        // The first two incarnations of each worker crash at their third report.
        job = job with
        {
            Coordinator = ProofTo(writer),
            Factory = (incarnation, uplink) => factory.Worker(incarnation, incarnation.Number >= 2
                ? uplink
                : uplink with { Job = Sys.ActorOf(Props.Create(() => new Saboteur(uplink.Job))) }),
        };
        Start(job);

        var result = await Outcome(job);
        writer.Flush();
        stream.Position = 0;
        Assert.Equal(Answer.Unsatisfiable, result.Answer);
        Assert.InRange(result.Workers.Sum(worker => worker.Crashes), 2, 4);
        var verdict = ProofChecker.CheckEveryStep(Formula, stream, "proof", requireRefutation: true);
        Assert.True(verdict.Verified, verdict.Reason);
    }

    [Fact]
    public async Task A_proof_that_cannot_be_written_is_the_error_of_the_job()
    {
        var writer = new DratWriter(new OutputStream(new FullDisk(), "out.drat"), text: true, Formula.HighestName);
        var job = NewJob(2);
        using var factory = new SatWorkerFactory(Pigeons(14), job.Job.Settings);
        job = job with { Coordinator = ProofTo(writer), Factory = factory.Worker };
        Start(job);

        var error = await Assert.ThrowsAsync<UserException>(() => Outcome(job));
        Assert.StartsWith("out.drat: cannot write: ", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_refutation_that_the_proof_lacks_does_not_count()
    {
        var writer = new DratWriter(Stream.Null, text: false, Formula.HighestName);
        var job = NewJob(1) with { Coordinator = ProofTo(writer) };

        Start(job).Tell(new WorkerResult(Statistics(0), Answer.Unsatisfiable, null));

        Assert.Equal(Answer.Unknown, (await Outcome(job)).Answer);
        Assert.Equal(["worker 0 is retired: it reported a refutation that the proof does not have"], Warnings);
    }

    // No model is ever checked, so the map is empty.
    private static SatCoordinator ProofTo(DratWriter writer) =>
        new(Formula, new SimplifiedFormula(Formula, [], new ModelMap(0, [], new())), SettingsReader.With())
        {
            Proof = new JobProof(writer, new ProofNames([.. Enumerable.Range(0, Formula.VariableCount + 1)])),
        };

    private sealed class Saboteur(IActorRef job) : UntypedActor
    {
        private int reports;

        protected override void OnReceive(object message)
        {
            // A doomed incarnation's answer is withheld, in case it comes before the crash does.
            if (message is WorkerResult || (message is Progress && ++reports == 3))
                Sender.Tell(Crash.Instance);
            if (message is not WorkerResult)
                job.Forward(message);
        }
    }

    private sealed class FullDisk : ForwardStream
    {
        public override bool CanWrite => true;

        public override void Write(ReadOnlySpan<byte> buffer) => throw new IOException("No space left on device", 28);
    }
}
