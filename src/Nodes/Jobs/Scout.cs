using ActorSat.Nodes.Checkpoints;
using ActorSat.Protocol;
using ActorSat.Solver;
using ActorSat.Solver.Core;
using ActorSat.Solver.Formulas;
using ActorSat.Solver.Sharing;
using ActorSat.Solver.Simplification;

namespace ActorSat.Nodes.Jobs;

/// <summary>
/// Searches the formula as it is, on a core that would be idle during the first simplification. It may find the answer
/// first; if not, its units and best clauses go to the workers. It logs no proof.
/// </summary>
internal sealed class Scout : IDisposable
{
    private readonly Formula formula;
    private readonly Engine engine;
    private readonly ClauseBank bank;
    private readonly Thread thread;
    private volatile bool recalled;
    private volatile bool answered;

    public Scout(Formula formula, Configuration.Settings settings)
    {
        this.formula = formula;
        bank = new ClauseBank(settings.BankLiterals);
        var options = settings.ConfigurationOf(1, 0).Options with { Techniques = Techniques.None, Lucky = false };
        engine = Engine.Alone(formula, options, logProof: false);
        engine.StartExporting(new ExportLimits(settings.Sharing.Export.Size, settings.BankGlue, 0));
        thread = new Thread(() => Search(settings.Worker.SliceTicks)) { IsBackground = true, Name = "scout" };
        thread.Start();
    }

    /// <summary>Once true, the search has ended and its <see cref="Engine"/> may be read.</summary>
    public bool Answered => answered;

    public Engine Engine => engine;

    /// <summary>It stands in for worker 1.</summary>
    public WorkerStatistics Statistics => WorkerStatistics.OfLoneEngine(engine, "scout") with { Worker = new Ticket(1, 0) };

    /// <summary>Ends the search, within a slice.</summary>
    public void Recall()
    {
        recalled = true;
        thread.Join();
    }

    /// <summary>After <see cref="Recall"/>: what it learned about the variables that simplification has left.</summary>
    public List<SharedClause> Findings(Reduction reduction)
    {
        var renaming = new Renaming(formula, reduction);
        var renamed = bank.Contents().Select(clause => renaming.ToReduced(Named(clause), formula.HighestName));
        return [.. renamed.OfType<SharedClause>()];
    }

    public void Dispose()
    {
        Recall();
        engine.Dispose();
    }

    private SharedClause Named(SharedClause clause) => new(
        Array.ConvertAll(clause.Literals.ToArray(), literal => Math.Sign(literal) * formula.NameOf(Math.Abs(literal))),
        clause.Glue);

    private void Search(long sliceTicks)
    {
        List<SharedClause> learned = [];
        try
        {
            while (!recalled && engine.Run(sliceTicks) == Answer.Unknown)
            {
                engine.TakeExports(learned);
                learned.ForEach(clause => bank.Add(clause));
                learned.Clear();
            }
            answered = engine.Answer != Answer.Unknown;
        }
        catch (OutOfMemoryException)
        {
            // The job does not depend on a scout, and needs the memory more.
            engine.Dispose();
        }
    }
}
