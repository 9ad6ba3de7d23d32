using ActorSat.Solver.Formats;
using ActorSat.Solver.Formulas;
using ActorSat.Solver.IO;

namespace ActorSat.Lab.Benchmarking;

/// <summary>What the runs on one instance share. Each part is made on first use, and freed after the last run.</summary>
internal sealed class StagedInstance
{
    private const int ComparedBytes = 16;

    private readonly Lazy<string> fingerprint;
    private readonly Lazy<string> plainFile;
    private Lazy<Formula>? formula;
    private string? folder;
    private int runsLeft;

    public StagedInstance(Instance instance, string scratch, int runs)
    {
        Instance = instance;
        runsLeft = runs;
        fingerprint = new(instance.Fingerprint);
        plainFile = new(() => IsCompressed(instance.Path) ? Unpack(scratch) : instance.Path);
        formula = new(ReadFormula);
    }

    public Instance Instance { get; }

    /// <summary>Taking it reads the whole file, so that the first solver finds it cached as the later ones do.</summary>
    public string Fingerprint => fingerprint.Value;

    /// <summary>The instance uncompressed, as not every solver can unpack it.</summary>
    public string PlainFile => plainFile.Value;

    public Formula Formula => (formula ?? throw new InvalidOperationException("Every run on this instance has ended.")).Value;

    /// <summary>Ends one run's use.</summary>
    public void Release()
    {
        if (Interlocked.Decrement(ref runsLeft) > 0)
            return;
        formula = null;
        if (folder is not null)
            Scratch.Delete(folder);
    }

    private static bool IsCompressed(string path) => !Head(File.OpenRead(path)).SequenceEqual(Head(InputFile.Open(path)));

    private static byte[] Head(Stream stream)
    {
        using (stream)
        {
            byte[] head = new byte[ComparedBytes];
            return head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
        }
    }

    private string Unpack(string scratch)
    {
        folder = Scratch.CreateIn(scratch);
        string path = Path.Combine(folder, "instance.cnf");
        using var packed = InputFile.Open(Instance.Path);
        using var plain = File.Create(path);
        packed.CopyTo(plain);
        return path;
    }

    private Formula ReadFormula()
    {
        using var file = File.OpenRead(PlainFile);
        return DimacsReader.Read(file, Instance.Path, new ReadOptions());
    }
}
