using System.Buffers.Binary;
using System.IO.Hashing;
using ActorSat.Solver;
using ActorSat.Solver.Formulas;
using ActorSat.Solver.Sharing;
using ActorSat.Solver.Simplification;

namespace ActorSat.Nodes.Checkpoints;

/// <summary>
/// Keeps a job's bank on disk in the user's variable names, so that it serves any later run on the same formula, whatever
/// its release, seed and settings. Only clauses with invented variables need the same simplification again.
/// </summary>
internal sealed class Checkpoint
{
    private readonly string path;
    private readonly Formula formula;
    private readonly int bankLiterals;
    private readonly Action<string> warn;
    private readonly byte[] originalHash;
    private readonly CheckpointFile? saved;

    // Saved clauses that this run has no use for, and a later one may.
    private readonly List<SharedClause> setAside = [];
    private byte[] reductionHash = [];
    private Renaming? renaming;
    private Task saving = Task.CompletedTask;

    /// <summary>Reads the file if there is one, and refuses it unless it is whole and for this formula.</summary>
    public Checkpoint(string path, Formula formula, int bankLiterals, Action<string> warn)
    {
        (this.path, this.formula, this.bankLiterals, this.warn) = (path, formula, bankLiterals, warn);
        originalHash = Hash(formula, formula.NameOf, []);
        saved = Path.Exists(path) ? CheckpointFile.Read(path) : null;
        if (saved is not null && !saved.Original.SequenceEqual(originalHash))
            throw CheckpointFile.Refusal(path, "it is the checkpoint of another formula");
    }

    public bool Exists => saved is not null;

    /// <summary>The saved clauses in the numbers of the formula that the workers get. It comes before any save.</summary>
    public IReadOnlyList<SharedClause> Resume(Reduction reduction)
    {
        renaming = new Renaming(formula, reduction);
        reductionHash = Hash(reduction.Formula, variable => variable, reduction.Origins);
        if (saved is null)
            return [];
        bool sameReduction = saved.Reduction.SequenceEqual(reductionHash);
        List<SharedClause> usable = [];
        var (dropped, room) = (0, (long)bankLiterals);
        foreach (var clause in saved.Clauses)
        {
            bool invented = clause.Literals.ContainsAnyExceptInRange(-saved.HighestName, saved.HighestName);
            if (invented && !sameReduction)
                dropped++;
            else if (renaming.ToReduced(clause, saved.HighestName) is { } renamed)
                usable.Add(renamed);
            else if (!invented && (clause.IsFact || (room -= clause.Size) >= 0))
                setAside.Add(clause);
        }
        if (dropped > 0)
        {
            warn($"{path}: {dropped} of its {saved.Clauses.Count} clauses are dropped: they have variables that were invented "
                + "with another seed, other engine settings or another release");
        }
        return usable;
    }

    /// <summary>Skips a turn while the last save is still under way. Calls must not overlap.</summary>
    public void SaveInBackground(SharedClause[] clauses)
    {
        if (!saving.IsCompleted)
            return;
        saving = Task.Run(() =>
        {
            try
            {
                Write(clauses);
            }
            catch (UserException error)
            {
                warn($"the checkpoint was not saved: {error.Message}");
            }
        });
    }

    /// <summary>Waits for a save that is under way, and then saves the last clauses, if there are any to save.</summary>
    public void Close(SharedClause[]? clauses)
    {
        saving.GetAwaiter().GetResult();
        if (clauses is not null)
            Write(clauses);
    }

    /// <summary>Of the clauses as DIMACS lists them, and then some more numbers. It is part of the file's format.</summary>
    private static byte[] Hash(Formula formula, Func<int, int> nameOf, int[] more)
    {
        var hash = new XxHash128();
        byte[] buffer = new byte[1 << 16];
        int used = 0;
        foreach (var clause in formula)
        {
            foreach (int literal in clause)
                Append(literal > 0 ? nameOf(literal) : -nameOf(-literal));
            Append(0);
        }
        Array.ForEach(more, Append);
        hash.Append(buffer.AsSpan(0, used));
        return hash.GetCurrentHash();

        void Append(int number)
        {
            BinaryPrimitives.WriteInt32LittleEndian(buffer.AsSpan(used), number);
            used = (used + sizeof(int)) % buffer.Length;
            if (used == 0)
                hash.Append(buffer);
        }
    }

    private void Write(SharedClause[] bank)
    {
        var clauses = bank.Select(renaming!.ToUser).Concat(setAside).OrderBy(clause => !clause.IsFact);
        new CheckpointFile(originalHash, reductionHash, formula.HighestName, [.. clauses]).Write(path);
    }
}
