using ActorSat.Solver;
using ActorSat.Solver.Formats;
using ActorSat.Solver.IO;

namespace ActorSat.Nodes.Cluster.Store;

/// <summary>
/// The files under <c>--data</c>. Every later release must read version 1, in which each is the line "ActorSat store 1", a line
/// with the checksum of the rest, and the rest.
/// </summary>
internal sealed class StoreFolder : IDisposable
{
    private const string Suffix = ".store", Header = "ActorSat store 1\n";

    private readonly string folder;
    private readonly FileStream claim;

    public StoreFolder(string folder)
    {
        this.folder = folder;
        try
        {
            Directory.CreateDirectory(folder);
            claim = new FileStream(Path.Join(folder, "lock"), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
            // A node that was killed while it wrote has left these.
            foreach (string draft in Directory.GetFiles(folder, OutputFile.DraftPattern))
                File.Delete(draft);
        }
        catch (Exception error) when (FileFault.Is(error))
        {
            throw new UserException(
                $"{folder}: cannot keep jobs here; each node needs a folder of its own: {error.Message}", error);
        }
    }

    public IEnumerable<(string Name, long Bytes)> List() =>
        new DirectoryInfo(folder).GetFiles($"*{Suffix}").Select(file => (file.Name[..^Suffix.Length], file.Length));

    public void Write(string name, byte[] bytes) => OutputFile.WriteAtomically(PathOf(name), stream =>
    {
        stream.Write(HeaderOf(bytes));
        stream.Write(bytes);
    });

    public byte[] Read(string name)
    {
        string path = PathOf(name);
        try
        {
            byte[] whole = File.ReadAllBytes(path), bytes = whole[Math.Min(HeaderOf([]).Length, whole.Length)..];
            return !whole.AsSpan().StartsWith(HeaderOf([]).AsSpan(0, Header.Length))
                ? throw new UserException($"{path}: it is not version 1: it is damaged, or needs a later release of ActorSat")
                : whole.AsSpan().StartsWith(HeaderOf(bytes)) ? bytes
                : throw new UserException($"{path}: it is damaged: its checksum is wrong");
        }
        catch (Exception error) when (FileFault.Is(error))
        {
            throw FileFault.Reading(path, error);
        }
    }

    /// <param name="name">Of a file that exists.</param>
    /// <param name="damaged">Whether to keep it under a name that is not read.</param>
    public void Remove(string name, bool damaged)
    {
        try
        {
            if (damaged)
                File.Move(PathOf(name), $"{PathOf(name)}.damaged", overwrite: true);
            else
                File.Delete(PathOf(name));
        }
        catch (Exception error) when (FileFault.Is(error))
        {
            throw FileFault.Writing(PathOf(name), error);
        }
    }

    public void Dispose() => claim.Dispose();

    private static byte[] HeaderOf(byte[] bytes) =>
        System.Text.Encoding.ASCII.GetBytes($"{Header}{Checksum.Of(new MemoryStream(bytes))}\n");

    private string PathOf(string name) => Path.Join(folder, name + Suffix);
}
