using System.Globalization;
using ActorSat.Protocol.Wire;
using ActorSat.Solver;
using ActorSat.Solver.IO;

namespace ActorSat.Nodes.Proofs;

/// <summary>The parts of proofs that a process holds, in a folder or in temporary files. Any thread may use it.</summary>
internal sealed class ProofStore : IDisposable
{
    private const string Suffix = ".part";
    private const int MostParts = 10_000;

    private readonly Dictionary<PartName, ProofPart> parts = [];
    private readonly string? folder;
    private readonly long limit;
    private long bytes;

    /// <param name="folder">Null for parts that end with the process.</param>
    /// <param name="limit">On all parts together, in bytes.</param>
    public ProofStore(string? folder = null, long limit = long.MaxValue)
    {
        (this.folder, this.limit) = (folder, limit);
        if (folder is null)
            return;
        foreach (var file in Attempt(folder, () => Directory.CreateDirectory(folder).GetFiles($"*{Suffix}")))
        {
            ulong?[] numbers = Array.ConvertAll(Path.GetFileNameWithoutExtension(file.Name).Split('-'), Number);
            if (numbers is [ulong job, ulong formula, ulong id])
                bytes += Open(new PartName { Job = job, Formula = formula, Id = id }).Length;
        }
    }

    public long Bytes => Volatile.Read(ref bytes);

    public List<ProofPart> Parts
    {
        get
        {
            lock (parts)
                return [.. parts.Values];
        }
    }

    public static PartName NewName(ulong job, ulong formula) =>
        new() { Job = job, Formula = formula, Id = (ulong)Random.Shared.NextInt64() };

    public ProofPart? Find(PartName name)
    {
        lock (parts)
            return parts.GetValueOrDefault(name);
    }

    /// <summary>Makes an empty part if there is none of that name.</summary>
    /// <exception cref="UserException">It cannot be made.</exception>
    public ProofPart Open(PartName name)
    {
        lock (parts)
        {
            if (parts.TryGetValue(name, out var part))
                return part;
            if (parts.Count == MostParts)
                throw new UserException($"there are {MostParts} parts of proofs already");
            return parts[name] = folder is null
                ? new ProofPart(name, TemporaryFile.Create(), TemporaryFile.Name, Reserve)
                : new ProofPart(name, OpenFile(PathOf(name)), PathOf(name), Reserve);
        }
    }

    public void Remove(ProofPart part)
    {
        lock (parts)
            parts.Remove(part.Name);
        part.Dispose();
        Interlocked.Add(ref bytes, -part.Length);
        if (folder is null)
            return;
        Attempt(PathOf(part.Name), () =>
        {
            File.Delete(PathOf(part.Name));
            return true;
        });
    }

    public void Dispose() => Parts.ForEach(part => part.Dispose());

    private static ulong? Number(string digits) =>
        digits.Length == 16 && ulong.TryParse(digits, NumberStyles.AllowHexSpecifier, null, out ulong number) ? number : null;

    private static FileStream OpenFile(string path) =>
        Attempt(path, () => new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.Read, bufferSize: 0));

    private static T Attempt<T>(string path, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception error) when (FileFault.Is(error))
        {
            throw FileFault.Writing(path, error);
        }
    }

    private string PathOf(PartName name) => Path.Join(folder, $"{name.Job:x16}-{name.Formula:x16}-{name.Id:x16}{Suffix}");

    private void Reserve(long more)
    {
        if (Interlocked.Add(ref bytes, more) <= limit || more < 0)
            return;
        Interlocked.Add(ref bytes, -more);
        throw new UserException($"its proofs have filled the {limit >> 20} MB of cluster.store.proof-limit");
    }
}
