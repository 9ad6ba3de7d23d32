using System.Diagnostics;
using ActorSat.Csp.Posl.Runtime;
using ActorSat.Solver;
using ActorSat.Solver.Numerics;

namespace ActorSat.Csp.Posl;

/// <summary>
/// A POSL program that has been checked against a problem. Several threads may call <see cref="Solve"/> at once.
/// </summary>
public sealed class PoslProgram
{
    private readonly SolverSet solvers;

    /// <summary>Reads and checks a program.</summary>
    /// <param name="source">Its text.</param>
    /// <param name="problem">Your own, or one from <see cref="BuiltInProblem"/>.</param>
    /// <param name="modules">The modules that it may name. Without it, the built-in ones.</param>
    /// <param name="fileName">What messages call the text.</param>
    /// <exception cref="InvalidDataException">The program is faulty. The message shows the place, and a suggestion.</exception>
    /// <exception cref="ArgumentException">The problem's size, values and shape do not fit together.</exception>
    public PoslProgram(string source, IProblem problem, ModuleLibrary? modules = null, string fileName = "<program>")
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentNullException.ThrowIfNull(problem);
        solvers = Reading(() => SolverSet.Compile(source, fileName, problem, modules));
    }

    /// <summary>A problem such as queens:8, costas:12, golomb:8-34 or golfers:8-4-7.</summary>
    /// <exception cref="InvalidDataException">There is no such problem.</exception>
    public static IProblem BuiltInProblem(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return Reading(() => BuiltInProblems.Parse(name));
    }

    /// <summary>Lets the solvers take turns on the calling thread, until one has a solution or all have ended.</summary>
    /// <param name="seed">The same seed gives the same search, unless the program asks for the time.</param>
    /// <param name="cancellation">Ends the search with the best configuration so far. No exception is thrown.</param>
    /// <exception cref="InvalidOperationException">
    /// The cost model calls something a solution that the problem rejects.
    /// </exception>
    public PoslResult Solve(long seed = 0, CancellationToken cancellation = default)
    {
        var watch = Stopwatch.StartNew();
        PoslSolver[] team =
        [
            .. Enumerable.Range(0, solvers.Count)
                .Select(index => solvers.Create(index, Rng.Derive(seed, index), () => watch.Elapsed.TotalSeconds)),
        ];
        return new PoslResult(Turns.Take(team, () => cancellation.IsCancellationRequested), team.Sum(each => each.Iterations));
    }

    private static T Reading<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (UserException error)
        {
            throw new InvalidDataException(error.Message, error);
        }
    }
}

/// <summary>The best that a <see cref="PoslProgram"/> found. Local search never shows that there is no solution.</summary>
public sealed class PoslResult
{
    internal PoslResult(PoslSolver best, long iterations) =>
        (Values, Cost, Solver, Iterations) = (best.Best() ?? [], best.BestCost, best.Name, iterations);

    /// <summary>Whether <see cref="Values"/> is a solution, which the problem has then checked.</summary>
    public bool IsSolved => Cost == 0;

    /// <summary>The configuration with the lowest cost. Empty if the search ended before it had one.</summary>
    public IReadOnlyList<int> Values { get; }

    /// <summary>Its cost, or <see cref="long.MaxValue"/> if there is none.</summary>
    public long Cost { get; }

    /// <summary>The name of the solver that found it.</summary>
    public string Solver { get; }

    /// <summary>The iterations of all solvers together.</summary>
    public long Iterations { get; }
}
