using ActorSat.Solver.Incremental;
using ActorSat.Solver.Modelling;

namespace ActorSat.Solver;

/// <summary>
/// An incremental SAT solver that runs on the calling thread. Add clauses and solve in any order: what it has learned
/// and simplified is kept between calls. Without time limits and cancellation, equal calls give equal results.
/// </summary>
public partial class SatSolver : SatFormula, IDisposable
{
    // About a millisecond: how long a cancellation or a time limit may go unnoticed.
    private const long DefaultSliceTicks = 1 << 17;

    /// <summary>Makes a solver with no clauses.</summary>
    public SatSolver() : this(new EngineOptions())
    {
    }

    /// <summary>Makes a solver with no clauses, whose random choices follow from a seed. Easy solves make none.</summary>
    /// <param name="seed">Any number. The default is 0.</param>
    public SatSolver(long seed) : this(new EngineOptions { Seed = seed })
    {
    }

    internal SatSolver(EngineOptions options, long sliceTicks = DefaultSliceTicks) =>
        Search = new IncrementalSearch(Clauses, options, sliceTicks);

    /// <summary>Its size and its work so far. Reading it waits for a solve that runs on another thread.</summary>
    public SatStatistics Statistics
    {
        get
        {
            using (Enter())
                return new SatStatistics(Clauses.Variables.Count, Clauses.Words.Count(0), Search.Started);
        }
    }

    internal IncrementalSearch Search { get; }

    /// <summary>The fewest models at which an enumeration halves a <see cref="Region"/>.</summary>
    internal int ModelsInRegion { get; init; } = 256;

    /// <summary>Has the next solve try these literals first. They are hints: search may move away from them.</summary>
    /// <param name="literals">Of two opposite ones, the later counts.</param>
    /// <exception cref="ArgumentOutOfRangeException">A literal is 0 or beyond <see cref="SatFormula.MaxVariable"/>.</exception>
    public void Prefer(params IEnumerable<int> literals)
    {
        int[] named = Literals.Checked(literals, nameof(literals));
        using (Enter())
            Search.Prefer(Clauses.Variables.Intern(named));
    }

    /// <summary>Decides whether the clauses have a model. After a limit or a cancellation, the solver can be used on.</summary>
    /// <param name="assumptions">Literals that must be true, for this call alone.</param>
    /// <param name="conflictLimit">Gives up with <see cref="SatStatus.Unknown"/> after about so many more conflicts.</param>
    /// <param name="timeLimit">Gives up with <see cref="SatStatus.Unknown"/> after so long.</param>
    /// <param name="cancellationToken">Ends the call with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="ArgumentOutOfRangeException">
    /// A limit is negative, or a literal is 0 or beyond <see cref="SatFormula.MaxVariable"/>.
    /// </exception>
    /// <exception cref="ObjectDisposedException">The solver was disposed, before or during the call.</exception>
    public SatResult Solve(
        IEnumerable<int>? assumptions = null, long? conflictLimit = null, TimeSpan? timeLimit = null,
        CancellationToken cancellationToken = default)
    {
        long conflicts = conflictLimit ?? long.MaxValue;
        ArgumentOutOfRangeException.ThrowIfNegative(conflicts, nameof(conflictLimit));
        var deadline = new Deadline(timeLimit, CancellationToken.None);
        int[] assumed = Literals.Checked(assumptions ?? [], nameof(assumptions));
        return SolveWhile(() => !deadline.HasPassed(), assumed, conflicts, 0, cancellationToken);
    }

    /// <summary>
    /// Finds, one at a time, a model for each combination of values that the given variables can take. The solver is
    /// left as it was, however the enumeration ends. It may be used in between, and later models obey later clauses.
    /// </summary>
    /// <param name="variables">Any two models differ on one of these. With none, there is at most one model.</param>
    /// <param name="assumptions">Literals that are true in all the models.</param>
    /// <param name="cancellationToken">Ends the enumeration with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="ArgumentOutOfRangeException">A literal is 0 or beyond <see cref="SatFormula.MaxVariable"/>.</exception>
    public IEnumerable<SatModel> EnumerateModels(
        IEnumerable<int> variables, IEnumerable<int>? assumptions = null, CancellationToken cancellationToken = default)
    {
        int[] shown = Literals.Checked(variables, nameof(variables));
        int[] assumed = Literals.Checked(assumptions ?? [], nameof(assumptions));
        using (Enter())
            Clauses.Variables.Intern([.. shown, .. assumed]);
        return Enumerate(shown, assumed, cancellationToken);
    }

    /// <summary>
    /// Frees the solver's unmanaged memory, which otherwise waits for the garbage collector. A solve that is running
    /// on another thread ends with an <see cref="ObjectDisposedException"/> first.
    /// </summary>
    public void Dispose()
    {
        using (Close())
        {
            Search.Dispose();
            Clauses.Clear();
        }
        GC.SuppressFinalize(this);
    }

    /// <summary>Solves under checked assumptions and a selector, or 0, and asks after each slice whether to go on.</summary>
    internal SatResult SolveWhile(
        Func<bool> goOn, int[] assumptions, long conflicts, int selector, CancellationToken cancellation)
    {
        using (Enter())
        {
            cancellation.ThrowIfCancellationRequested();
            var result = Search.Solve(
                Clauses.Variables.Intern(assumptions), selector, conflicts,
                () => !Closed && !cancellation.IsCancellationRequested && goOn());
            if (result.Status == SatStatus.Unknown)
            {
                ObjectDisposedException.ThrowIf(Closed, this);
                cancellation.ThrowIfCancellationRequested();
            }
            return result;
        }
    }

    private IEnumerable<SatModel> Enumerate(int[] shown, int[] assumptions, CancellationToken cancellation)
    {
        var open = new Stack<Region>([new Region(assumptions, [], ModelsInRegion)]);
        while (open.TryPop(out var region))
        {
            foreach (var model in Explore(region, shown, cancellation))
                yield return model;
            if (region.Full)
                Array.ForEach(region.Halves(), open.Push);
        }
    }

    /// <summary>Finds a region's other models, until there are none or it is full.</summary>
    private IEnumerable<SatModel> Explore(Region region, int[] shown, CancellationToken cancellation)
    {
        int selector;
        using (Enter())
            selector = Search.NewSelector();
        try
        {
            region.Found.ForEach(Block);
            while (!region.Full && SolveWhile(() => true, region.Assumptions, long.MaxValue, selector, cancellation)
                is { Status: SatStatus.Satisfiable } found)
            {
                yield return found.Model;
                region.Found.Add(Array.ConvertAll(shown, literal => found.Model[literal] ? literal : -literal));
                Block(region.Found[^1]);
            }
        }
        finally
        {
            using (Enter(evenIfClosed: true))
                Search.Retire(selector);
        }

        void Block(int[] values)
        {
            using (Enter())
                Search.AddGuarded(selector, Array.ConvertAll(values, literal => -Clauses.Variables.Intern(literal)));
        }
    }
}
