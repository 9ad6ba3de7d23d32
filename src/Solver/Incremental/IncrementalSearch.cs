using System.Runtime.InteropServices;

namespace ActorSat.Solver.Incremental;

/// <summary>
/// Keeps an engine up with a <see cref="ClauseLog"/>, and checks its models against the log. Literals are in the log's
/// numbers. Selectors, and the clauses that they guard, are known only to the engine. Not thread-safe.
/// </summary>
internal sealed class IncrementalSearch(ClauseLog log, EngineOptions options, long sliceTicks) : IDisposable
{
    // The engine's number for each variable of the log, from index 1.
    private readonly List<int> numbers = [0];
    private readonly List<int> guarded = [];
    private readonly List<int> hints = [];
    private SavedClauses saved = new();
    private EngineLease? lease;
    private int wordsTaken;
    private Exception? failure;

    /// <summary>For statistics only. Null before the first solve, and after disposal.</summary>
    public Engine? Started => lease?.Engine;

    private IncrementalEngine Engine => failure is null
        ? (lease ??= new EngineLease(new IncrementalEngine(options))).Engine
        : throw new InvalidOperationException($"The solver cannot go on after an earlier failure: {failure.Message}", failure);

    public void Prefer(int[] literals) => hints.AddRange(literals);

    public int NewSelector()
    {
        int selector = Engine.NewVariable();
        GC.KeepAlive(this);
        return selector;
    }

    /// <summary>Adds a clause that counts only in solves under its selector. The engine must know its variables.</summary>
    public void AddGuarded(int selector, int[] clause) => guarded.AddRange([.. Translate(clause), -selector, 0]);

    /// <summary>Lets the engine drop a selector's clauses.</summary>
    public void Retire(int selector) => AddGuarded(selector, []);

    /// <param name="assumptions">They hold for this call.</param>
    /// <param name="selector">The selector whose clauses count, or 0.</param>
    /// <param name="conflicts">How many more there may be.</param>
    /// <param name="goOn">Asked after each slice.</param>
    public SatResult Solve(int[] assumptions, int selector, long conflicts, Func<bool> goOn)
    {
        var engine = Engine;
        if (engine is { Answer: Answer.Unsatisfiable, FailedAssumptions: [] })
        {
            DropPending();
            return SatResult.Unsatisfiable([]);
        }
        try
        {
            engine.Ask(NextQuery(engine, assumptions, selector));
            long limit = engine.Counters.Conflicts + Math.Min(conflicts, long.MaxValue - engine.Counters.Conflicts);
            Answer answer;
            do
                answer = engine.Run(sliceTicks, limit);
            while (answer == Answer.Unknown && engine.Counters.Conflicts < limit && goOn());
            lease!.ReportMemory();
            return answer switch
            {
                Answer.Satisfiable => SatResult.Satisfiable(CheckedModel(engine.Model(), assumptions)),
                Answer.Unsatisfiable => SatResult.Unsatisfiable(Blamed([.. engine.FailedAssumptions], assumptions)),
                _ => SatResult.Unknown,
            };
        }
        catch (Exception error)
        {
            // Say, out of memory: the engine stopped at an arbitrary point, and nothing that it says could be trusted.
            failure = error;
            Dispose();
            throw;
        }
        finally
        {
            GC.KeepAlive(engine);
        }
    }

    public void Dispose()
    {
        lease?.Dispose();
        (lease, saved) = (null, new());
    }

    private Query NextQuery(IncrementalEngine engine, int[] assumptions, int selector)
    {
        while (numbers.Count <= log.Variables.Count)
            numbers.Add(engine.NewVariable());
        int[] clauses = Translate(log.Words[wordsTaken..]), assumed = Translate(assumptions);
        var query = new Query(
            guarded.Count == 0 ? clauses : [.. clauses, .. guarded],
            selector == 0 ? assumed : [selector, .. assumed],
            Translate(CollectionsMarshal.AsSpan(hints)),
            saved);
        DropPending();
        return query;
    }

    private void DropPending()
    {
        wordsTaken = log.Words.Length;
        guarded.Clear();
        hints.Clear();
    }

    private int[] Translate(ReadOnlySpan<int> literals)
    {
        int[] translated = new int[literals.Length];
        var table = CollectionsMarshal.AsSpan(numbers);
        for (int i = 0; i < literals.Length; i++)
            translated[i] = ClauseLog.Renumbered(literals[i], table);
        return translated;
    }

    private SatModel CheckedModel(bool[] engineModel, int[] assumptions)
    {
        bool[] values = new bool[numbers.Count];
        for (int variable = 1; variable < values.Length; variable++)
            values[variable] = engineModel[numbers[variable]];
        return log.IsSatisfiedBy(values) && Array.TrueForAll(assumptions, literal => values[Math.Abs(literal)] == literal > 0)
            ? new SatModel(log.Variables.Names, values, log.Variables.HighestName)
            : throw new InvalidOperationException("The engine found a false model. This is a bug in ActorSat.");
    }

    private IEnumerable<int> Blamed(HashSet<int> failed, int[] assumptions) => assumptions
        .Where(literal => failed.Contains(ClauseLog.Renumbered(literal, CollectionsMarshal.AsSpan(numbers))))
        .Select(log.Variables.NameOf);
}
