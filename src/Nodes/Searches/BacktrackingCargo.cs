using ActorSat.Csp.Search;
using ActorSat.Nodes.Links;
using ActorSat.Nodes.Workers;
using ActorSat.Protocol;
using ActorSat.Protocol.Wire;
using ActorSat.Solver;

namespace ActorSat.Nodes.Searches;

/// <summary>A constraint problem and its strategy. A node builds its own tables.</summary>
internal sealed class BacktrackingCargo(BacktrackingJob job) : Cargo(sharedVariables: 0)
{
    public override string Size => $"{job.Problem.Constraints.Count} constraints";

    public override int ModelSize => job.Problem.Variables.Sum(variable => variable.Domain.Length);

    public static BacktrackingCargo Unpack(WireProblem wire)
    {
        BadMessageException.Unless(wire.Orderings.Count > 0, "a problem comes with no ordering");
        var strategy = new Strategy(
            [.. wire.Orderings.Select(name => Ordering.Named(name) ?? throw new BadMessageException("an ordering is unknown"))])
        {
            ForwardChecking = wire.ForwardChecking,
        };
        return new BacktrackingCargo(new BacktrackingJob(ProblemCodec.Decode(wire), strategy));
    }

    public override JobOffer NewOffer() => new()
    {
        FurtherBytes = job.Network.Arcs.SelectMany(arcs => arcs, (_, arc) => arc.Rows).Distinct()
            .Sum(rows => rows.LongLength * sizeof(ulong)),
    };

    public override IEnumerable<Note> Notes()
    {
        var wire = ProblemCodec.Encode(job.Problem);
        wire.Orderings.Add(job.Strategy.LineUp.Select(ordering => ordering.Name));
        wire.ForwardChecking = job.Strategy.ForwardChecking;
        yield return new Note { Problem = wire };
    }

    public override WorkerFactory Workers(Configuration.Settings settings) => job.Workers(settings);

    // No worker sees the whole problem, so none can refute it.
    protected override bool Admits(object message) => message switch
    {
        SearchPart part => part.Value < job.Problem.Variables.ElementAtOrDefault(part.Variable)?.Domain.Length,
        _ => message is PartDone or WorkerResult { Answer: Answer.Satisfiable },
    };
}
