using System.Globalization;
using System.Text.RegularExpressions;
using ActorSat.Nodes.Cluster.Membership;
using ActorSat.Nodes.Cluster.Service;
using ActorSat.Protocol.Wire;
using ActorSat.Solver;
using ActorSat.Solver.Formats;

namespace ActorSat.Nodes.Cluster.Store;

/// <summary>The parts of submitted jobs that a node holds, and its table, in memory or in a folder. One actor uses it.</summary>
internal sealed partial class JobStore : IDisposable
{
    public const string Description = "description", Pool = "pool";
    public const int MostPartBytes = 1 << 30;

    private const string TableName = "table";

    private readonly Dictionary<(ulong Job, string Part), Entry> parts = [];
    private readonly StoreFolder? folder;
    private readonly Action<string> warn;
    private readonly long limit;
    private long versions;

    public JobStore(NodeOptions node)
    {
        (warn, limit) = (node.Warn, node.Cluster.StoreBytes);
        if (node.Cluster.DataPath is not { } path)
        {
            limit = Math.Min(limit, node.Memory.Limit / 4);
            return;
        }
        folder = new StoreFolder(path);
        foreach (var (name, bytes) in folder.List())
        {
            if (name == TableName)
                SavedTable = ReadTable(folder);
            else if (name.Split('.') is [var id, var part] && ParseId(id) is ulong job && IsPart(part))
                Note(job, part, new Entry(null, bytes, ++versions));
        }
    }

    /// <summary>As it was when the node started.</summary>
    public JobTable SavedTable { get; } = JobTable.Empty;

    /// <summary>Any thread may read it.</summary>
    public long Bytes { get; private set; }

    public bool HalfFull => Bytes > limit / 2;

    public List<(ulong Job, string Part)> Parts => [.. parts.Keys];

    public static string IdOf(ulong job) => $"{job:x16}";

    public static ulong? ParseId(string text) =>
        text.Length == 16 && ulong.TryParse(text, NumberStyles.AllowHexSpecifier, null, out ulong id) ? id : null;

    /// <summary>Each side of a partition may find a result, so one is named after its content.</summary>
    public static string NameOfResult(byte[] result) => "result-" + Checksum.Of(new MemoryStream(result))[^16..];

    /// <summary>No other name is stored, so that no job chooses a path.</summary>
    public static bool IsPart(string name) => PartName().IsMatch(name);

    /// <summary>Changes with each write, and is 0 for a part that is not here.</summary>
    public long VersionOf(ulong job, string part) => parts.GetValueOrDefault((job, part))?.Version ?? 0;

    /// <exception cref="UserException">It would not fit.</exception>
    public void CheckRoom(ulong job, string part, long bytes)
    {
        long left = limit - Bytes + (parts.GetValueOrDefault((job, part))?.Size ?? 0);
        if (bytes > (left = Math.Clamp(left, 0, MostPartBytes)))
            throw new UserException($"its {part} has {bytes} bytes, and the store has room for {left}");
    }

    public void Write(ulong job, string part, byte[] bytes)
    {
        BadMessageException.Unless(IsPart(part), "a job has no such part");
        // A result frees the room of its description.
        if (part is Description or Pool)
            CheckRoom(job, part, bytes.Length);
        folder?.Write($"{IdOf(job)}.{part}", bytes);
        Note(job, part, new Entry(folder is null ? bytes : null, bytes.Length, ++versions));
    }

    /// <summary>Null if it is not here, or is damaged.</summary>
    public byte[]? Read(ulong job, string part)
    {
        try
        {
            return parts.TryGetValue((job, part), out var entry) ? entry.Bytes ?? folder!.Read($"{IdOf(job)}.{part}") : null;
        }
        catch (UserException error)
        {
            warn($"{error.Message}; it is set aside");
            Remove(job, part, damaged: true);
            return null;
        }
    }

    public void Remove(ulong job, string part, bool damaged = false)
    {
        Note(job, part, null);
        Attempt(() => folder?.Remove($"{IdOf(job)}.{part}", damaged));
    }

    public void Save(JobTable table) => Attempt(() => folder?.Write(TableName, table.ToBytes()));

    /// <summary>A full disk costs a job its copy here, and no more.</summary>
    public bool Attempt(Action write)
    {
        try
        {
            write();
            return true;
        }
        catch (UserException error)
        {
            warn($"a submitted job was not saved: {error.Message}");
            return false;
        }
    }

    public void Dispose() => folder?.Dispose();

    // Without its table a node would take all that it holds for leftovers, and delete it.
    private static JobTable ReadTable(StoreFolder folder)
    {
        try
        {
            return JobTable.Parse(folder.Read(TableName));
        }
        catch (UserException error)
        {
            folder.Dispose();
            throw new UserException($"{error.Message}; nothing was changed: give another --data to start afresh", error);
        }
    }

    [GeneratedRegex(@"\A(description|pool|result-[0-9a-f]{16})\z")]
    private static partial Regex PartName();

    private void Note(ulong job, string part, Entry? entry)
    {
        Bytes += (entry?.Size ?? 0) - (parts.Remove((job, part), out var old) ? old.Size : 0);
        if (entry is not null)
            parts[(job, part)] = entry;
    }

    private sealed record Entry(byte[]? Bytes, long Size, long Version);
}
