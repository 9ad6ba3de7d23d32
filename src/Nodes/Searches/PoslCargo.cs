using ActorSat.Csp.Posl;
using ActorSat.Nodes.Links;
using ActorSat.Nodes.Workers;
using ActorSat.Protocol;
using ActorSat.Protocol.Wire;
using ActorSat.Solver;
using ActorSat.Solver.Formulas;

namespace ActorSat.Nodes.Searches;

/// <summary>A POSL program's text and its problem. A node compiles the text itself, under the same limits.</summary>
/// <param name="job">The compiled program.</param>
/// <param name="source">Its text.</param>
/// <param name="formula">Null for a built-in problem, which goes by its name.</param>
internal sealed class PoslCargo(PoslJob job, string source, Formula? formula) : Cargo(sharedVariables: 0)
{
    private readonly FormulaCargo? clauses = formula is null ? null : new FormulaCargo(formula);

    public override string Size => $"a POSL program on {clauses?.Size ?? Problem.Name}";

    public override int ModelSize => job.Encoding.Bits;

    private IProblem Problem => job.Solvers.Problem;

    private int MostPlaces => Math.Max(job.Solvers.Count, Configuration.Settings.MostWorkers);

    public static PoslCargo Unpack(WireProgram program, Formula? formula)
    {
        var problem = formula is null ? BuiltInProblems.Parse(program.Problem) : BuiltInProblems.Cnf(formula);
        var solvers = SolverSet.Compile(program.Source, "the job's program", problem);
        return new PoslCargo(new PoslJob(solvers), program.Source, formula);
    }

    public override JobOffer NewOffer()
    {
        var offer = clauses?.NewOffer() ?? new JobOffer();
        offer.FurtherBytes = job.LeastBytes;
        return offer;
    }

    public override IEnumerable<Note> Notes() => (clauses?.Notes() ?? [])
        .Prepend(new Note { Program = new WireProgram { Source = source, Problem = clauses is null ? Problem.Name : "" } });

    public override WorkerFactory Workers(Configuration.Settings settings) => job.Workers(settings);

    // Local search refutes nothing. The receiving solver checks the rest of a letter.
    protected override bool Admits(object message) => message switch
    {
        SolverPlaces order => order.Places.Count >= job.Solvers.Count && order.Places.Count <= MostPlaces,
        SolverLetter letter => letter.Place < MostPlaces && (letter.Module is not null || letter.Values.Length == Problem.Size),
        _ => message is PartDone or WorkerResult { Answer: Answer.Satisfiable },
    };
}
