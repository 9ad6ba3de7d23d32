using ActorSat.Solver;

namespace ActorSat.Fuzzer.Sequences;

/// <summary>Makes calls on one solver, and throws when an outcome disagrees with the <see cref="Reference"/>.</summary>
internal sealed class SequenceRun(SatSolver solver, SequenceTally tally)
{
    // Far more than any generated sequence needs, so that a solver that goes in circles is a fault and not a hang.
    private const long MostTicks = 500_000_000;

    private readonly Reference reference = new();
    private readonly List<Enumeration> enumerations = [];
    private int highest;

    public void Make(ApiCall call)
    {
        int[] literals = call.Literals;
        switch (call.Kind)
        {
            case CallKind.NewVariable:
                Require(solver.NewVariable() == ++highest, "the new variable is not the one after the highest");
                break;
            case CallKind.AddClause:
                solver.AddClause(literals);
                reference.AddClause(literals);
                break;
            case CallKind.AddAtMost:
                solver.AddAtMost(call.Number, literals);
                reference.AddAtMost(call.Number, literals);
                break;
            case CallKind.AddExactlyOne:
                solver.AddExactlyOne(literals);
                reference.AddAtMost(1, literals);
                reference.AddClause(literals);
                break;
            case CallKind.Prefer:
                solver.Prefer(literals);
                break;
            case CallKind.StartEnumeration:
                int[] assumed = [.. literals.Take(call.Number)], shown = [.. literals.Skip(call.Number)];
                enumerations.Add(new Enumeration(solver.EnumerateModels(shown, assumed).GetEnumerator(), shown, assumed, []));
                break;
            case CallKind.TakeModels:
                enumerations.RemoveAll(enumeration => !Enumerable.Range(0, call.Number).All(_ => TakeModel(enumeration)));
                break;
            case CallKind.AbandonEnumeration:
                enumerations.FirstOrDefault()?.Models.Dispose();
                enumerations.RemoveRange(0, Math.Min(enumerations.Count, 1));
                break;
            case CallKind.SolveCopy:
                SolveCopy([.. literals.Where(literal => Math.Abs(literal) <= highest)]);
                return;
            default:
                Check(Solve(call), literals);
                break;
        }
        highest = literals.Select(Math.Abs).Append(highest).Max();
        Require(solver.VariableCount == highest, "the variable count is not the highest variable");
    }

    private static void Require(bool condition, string fault)
    {
        if (!condition)
            throw new InvalidOperationException(fault);
    }

    private SatResult Solve(ApiCall call)
    {
        int left = call.Number;
        switch (call.Kind)
        {
            case CallKind.SolveForConflicts:
                return solver.Solve(call.Literals, conflictLimit: call.Number);
            case CallKind.SolveForSlices:
                return solver.SolveWhile(() => left-- > 0, call.Literals, long.MaxValue, 0, default);
            case CallKind.SolveUntilBusy:
                return SolveUntilBusy(call.Literals, left);
            default:
                var result = solver.SolveWhile(
                    () => solver.Search.Started!.Ticks < MostTicks, call.Literals, long.MaxValue, 0, default);
                Require(result.Status != SatStatus.Unknown, "there is no answer");
                return result;
        }
    }

    private SatResult SolveUntilBusy(int[] assumptions, int slices)
    {
        using var cancellation = new CancellationTokenSource();
        try
        {
            return solver.SolveWhile(GoOn, assumptions, long.MaxValue, 0, cancellation.Token);
        }
        catch (OperationCanceledException)
        {
            return SatResult.Unknown;
        }

        bool GoOn()
        {
            if (solver.Search.Started!.Busy && slices-- == 0)
                cancellation.Cancel();
            return !cancellation.IsCancellationRequested;
        }
    }

    /// <summary>A model speaks for itself. Otherwise a fresh solve must agree under the failed assumptions alone.</summary>
    private void Check(SatResult result, int[] assumptions)
    {
        tally.Note(result, solver.Search.Started?.Busy == true);
        if (result.Status == SatStatus.Satisfiable)
            Require(reference.IsModel(result.Model, assumptions), "the model is false");
        if (result.Status != SatStatus.Unsatisfiable)
            return;
        int[] failed = [.. result.FailedAssumptions];
        Require(failed.SequenceEqual(assumptions.Intersect(failed)), "the failed assumptions are not those given, in order");
        Require(!reference.IsSatisfiable(failed, []), "a fresh solve finds a model under the failed assumptions");
    }

    private bool TakeModel(Enumeration enumeration)
    {
        var (models, shown, assumed, blocked) = enumeration;
        if (!models.MoveNext())
        {
            Require(!reference.IsSatisfiable(assumed, blocked), "a fresh solve finds a model that the enumeration missed");
            return false;
        }
        var model = models.Current;
        tally.Enumerated++;
        Require(reference.IsModel(model, assumed), "an enumerated model is false");
        Require(blocked.All(clause => clause.Any(literal => model[literal])), "a model is enumerated twice");
        blocked.Add(Array.ConvertAll(shown, literal => model[literal] ? -literal : literal));
        return true;
    }

    private void SolveCopy(int[] assumptions)
    {
        using var text = new MemoryStream();
        solver.WriteDimacs(text);
        text.Position = 0;
        using var copy = new SatSolver();
        copy.ReadDimacs(text);
        Check(copy.Solve(assumptions), assumptions);
    }

    private sealed record Enumeration(IEnumerator<SatModel> Models, int[] Shown, int[] Assumed, List<int[]> Blocked);
}
