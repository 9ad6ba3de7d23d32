using ActorSat.Solver.Formulas;
using ActorSat.Solver.Proofs;
using ActorSat.Solver.Simplification;

namespace ActorSat.Solver;

/// <summary>
/// What happens to a formula before any worker starts: a short search, which settles easy formulas, and then the one
/// round of simplification that all workers would otherwise repeat.
/// </summary>
internal sealed class Presolve : IDisposable
{
    private const long SliceTicks = 1 << 20;

    private readonly EngineOptions options;
    private readonly DratWriter? proof;
    private PresolveEngine? engine;

    public Presolve(Formula formula, EngineOptions options, DratWriter? proof)
    {
        (this.options, this.proof) = (options, proof);
        engine = new PresolveEngine(formula, options, logProof: proof is not null);
        ProofNames = Names(proof is null ? 0 : formula.VariableCount, formula.NameOf);
    }

    public PresolveEngine Engine => engine ?? throw new InvalidOperationException("The engine has been taken.");

    /// <summary>The formula for the workers, once simplification has ended without an answer.</summary>
    public SimplifiedFormula? Simplified { get; private set; }

    /// <summary>The proof's numbers for the engine's variables.</summary>
    public ProofNames ProofNames { get; private set; }

    /// <summary>Loads the formula and searches briefly.</summary>
    /// <param name="goOn">Asked between slices; false stops the work for good.</param>
    public Answer SearchBriefly(Func<bool> goOn) =>
        RunWhile(() => (Engine.Busy || Engine.Counters.Conflicts < options.FirstConflicts) && goOn());

    /// <summary>Simplifies, after a <see cref="SearchBriefly"/> that ran to its end with no answer.</summary>
    /// <param name="goOn">Asked between slices; false stops the work for good.</param>
    public Answer Simplify(Func<bool> goOn)
    {
        Engine.BeginSimplification(Keep);
        return RunWhile(() => Engine.Busy && goOn());
    }

    /// <summary>Searches on as a worker would, for as long as there is none to take over.</summary>
    public Answer SearchOn(long sliceTicks, Func<bool> goOn) => RunWhile(goOn, sliceTicks, long.MaxValue);

    /// <summary>The engine's model, as a model of the original formula.</summary>
    public bool[] Model() => Simplified is null ? Engine.Model() : Simplified.Map.Lift(Engine.Model());

    /// <summary>Passes the engine, and the duty to dispose of it, to a worker.</summary>
    public WorkerEngine TakeEngine()
    {
        var taken = Engine;
        engine = null;
        return taken;
    }

    public void Dispose() => engine?.Dispose();

    private static ProofNames Names(int variables, Func<int, int> numberOf)
    {
        int[] numbers = new int[variables + 1];
        for (int variable = 1; variable <= variables; variable++)
            numbers[variable] = numberOf(variable);
        return new ProofNames(numbers);
    }

    private Answer RunWhile(Func<bool> condition, long sliceTicks = SliceTicks, long? conflictLimit = null)
    {
        while (Engine.Answer == Answer.Unknown && condition())
        {
            Engine.Run(sliceTicks, conflictLimit ?? options.FirstConflicts);
            proof?.Write(ProofNames, Engine.TakeProof());
        }
        return Engine.Answer;
    }

    private void Keep(SimplifiedFormula simplified, int[] lastSteps)
    {
        Simplified = simplified;
        if (proof is null)
            return;
        proof.Write(ProofNames, lastSteps);
        int[] origins = simplified.Origins;
        ProofNames = Names(simplified.Formula.VariableCount, variable => proof.NumberOf(ProofNames, origins[variable]));
    }
}
