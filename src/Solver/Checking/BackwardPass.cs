namespace ActorSat.Solver.Checking;

/// <summary>Checks the lemmas that a refutation needs, from the last to the first, on several threads.</summary>
internal sealed class BackwardPass : IDisposable
{
    private readonly CheckOptions options;
    private readonly List<CheckerState> copies = [];
    private readonly List<BackwardThread> threads = [];
    private readonly (int Thread, int Start)[]? hintPlaces;
    private readonly CheckerState state;
    private readonly ProofHistory history;
    private readonly int threadCount;

    public BackwardPass(CheckerState state, ProofHistory history, int variables, CheckOptions options)
    {
        (this.state, this.history, this.options) = (state, history, options);
        long copyBytes = state.Clauses.Bytes * 3 / 2 + 100L * variables;
        long useful = Math.Min(1 + options.SpareBytes / copyBytes, history.LemmaCount / options.LeastLemmasPerThread);
        threadCount = (int)Math.Clamp(useful, 1, options.Threads);
        Marks = new CoreMarks(history, threadCount);
        hintPlaces = options.Lrat is null ? null : new (int, int)[history.LemmaCount];
    }

    public CoreMarks Marks { get; }

    public long CheckedCount => threads.Sum(thread => thread.Checker.CheckedCount);

    public long RatCount => threads.Sum(thread => thread.Checker.RatCount);

    /// <summary>Numbers of clauses. A negated one opens the hints for the resolvent with that clause.</summary>
    public ReadOnlySpan<int> HintsOf(int lemma) =>
        threads[hintPlaces![lemma].Thread].Antecedents.HintsFrom(hintPlaces[lemma].Start);

    /// <summary>Null if all hold.</summary>
    public FailedLemma? Run()
    {
        state.Propagator.Sweep();
        for (int thread = 0; thread < threadCount; thread++)
        {
            if (thread > 0)
                copies.Add(state.Copy());
            threads.Add(new BackwardThread(thread, thread == 0 ? state : copies[^1], history, Marks, hintPlaces is not null));
        }
        List<Task<FailedLemma?>> others = [];
        FailedLemma? failure;
        try
        {
            foreach (var thread in threads.Skip(1))
            {
                others.Add(Task.Factory.StartNew(
                    () => thread.Run(hintPlaces, null, options.Cancellation), CancellationToken.None,
                    TaskCreationOptions.LongRunning, TaskScheduler.Default));
            }
            failure = threads[0].Run(hintPlaces, options.Advanced, options.Cancellation);
        }
        catch
        {
            Marks.Stop();
            throw;
        }
        finally
        {
            // Their memory must not be freed under them.
            others.ForEach(other => Task.WaitAny(other));
        }
        return others.Select(other => other.GetAwaiter().GetResult()).Append(failure).MaxBy(each => each?.Index);
    }

    public void Dispose()
    {
        threads.ForEach(thread => thread.Dispose());
        copies.ForEach(copy => copy.Dispose());
    }
}
