using System.Runtime.InteropServices;
using ActorSat.Solver;
using ActorSat.Solver.Incremental;

namespace ActorSat.Ipasir;

/// <summary>
/// A <see cref="SatSolver"/> that is spoken to a literal at a time. The interface cannot report an error, so the first one goes
/// to standard error, and from then on no solve has an answer: a clause may be missing.
/// </summary>
internal sealed unsafe class IpasirSolver : IDisposable
{
    private readonly SatSolver solver = Workers.NewSolver();
    private readonly List<int> clause = [], assumptions = [];
    private int[] failed = [];
    private SatModel? model;
    private bool broken;
    private void* terminateData, learnData;
    private delegate* unmanaged<void*, int> terminate;
    private delegate* unmanaged<void*, int*, void> learn;

    public static void Complain(Exception error)
    {
        try
        {
            Console.Error.WriteLine($"actorsat: error: {error.Message}");
        }
        catch (Exception)
        {
            // There is nowhere left to say it.
        }
    }

    public void Add(int literal)
    {
        try
        {
            if (literal != 0)
            {
                clause.Add(literal);
                return;
            }
            solver.AddClause(CollectionsMarshal.AsSpan(clause));
            clause.Clear();
        }
        catch (Exception error)
        {
            Break(error);
        }
    }

    public void Assume(int literal)
    {
        try
        {
            assumptions.Add(literal);
        }
        catch (Exception error)
        {
            Break(error);
        }
    }

    public int Solve()
    {
        try
        {
            (model, failed) = (null, []);
            return broken ? 0 : Search();
        }
        catch (Exception error)
        {
            Break(error);
            return 0;
        }
        finally
        {
            assumptions.Clear();
        }
    }

    public int ValueOf(int literal) =>
        model is null || literal == 0 || literal > SatFormula.MaxVariable || literal < -SatFormula.MaxVariable ? 0
        : model[literal] ? literal : -literal;

    public bool HasFailed(int literal) => failed.BinarySearch(literal) >= 0;

    public void SetTerminate(void* data, delegate* unmanaged<void*, int> callback)
    {
        terminateData = data;
        terminate = callback;
    }

    public void SetLearn(void* data, int mostLiterals, delegate* unmanaged<void*, int*, void> callback)
    {
        try
        {
            learnData = data;
            learn = callback;
            solver.Search.KeepLearned(callback is null ? 0 : mostLiterals);
        }
        catch (Exception error)
        {
            Break(error);
        }
    }

    public void Dispose()
    {
        try
        {
            solver.Dispose();
        }
        catch (Exception error)
        {
            Break(error);
        }
    }

    private int Search()
    {
        if (clause.Count > 0)
            throw new InvalidOperationException("ipasir_solve was called while a clause lacked its closing 0");
        int[] assumed = Literals.Checked(assumptions, "lit");
        var result = GoOn() ? solver.SolveWhile(GoOn, assumed, long.MaxValue, 0, CancellationToken.None) : SatResult.Unknown;
        PassOnLearned();
        if (result.Status == SatStatus.Satisfiable)
            model = result.Model;
        else if (result.Status == SatStatus.Unsatisfiable)
            Array.Sort(failed = [.. result.FailedAssumptions]);
        return result.Status switch { SatStatus.Satisfiable => 10, SatStatus.Unsatisfiable => 20, _ => 0 };
    }

    private bool GoOn()
    {
        PassOnLearned();
        return terminate is null || terminate(terminateData) == 0;
    }

    private void PassOnLearned()
    {
        while (learn is not null && solver.Search.TakeLearned() is { } learned)
        {
            fixed (int* closed = (int[])[.. learned, 0])
                learn(learnData, closed);
        }
    }

    private void Break(Exception error)
    {
        if (!broken)
            Complain(error);
        broken = true;
        clause.Clear();
    }
}
