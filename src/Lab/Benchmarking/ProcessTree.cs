using System.Globalization;
using System.Runtime.InteropServices;
using System.Runtime.Versioning;

namespace ActorSat.Lab.Benchmarking;

/// <summary>The processes of one run: those in its Linux session, and their descendants even where they left it.</summary>
[SupportedOSPlatform("linux")]
internal sealed class ProcessTree(int session)
{
    private readonly HashSet<int> seen = [];

    // Parents come first: once a parent is reaped, its children have passed to this process.
    private readonly List<int> killed = [];

    /// <summary>Waits for a child of this process. Null where it is not one.</summary>
    public static (int ExitCode, long PeakBytes)? Reap(int process)
    {
        Span<long> usage = stackalloc long[Libc.UsageWords];
        int status;
        while (Libc.Wait(process, out status, 0, usage) < 0)
        {
            if (Marshal.GetLastPInvokeError() != Libc.Interrupted)
                return null;
        }
        int signal = status & 0x7F;
        return (signal == 0 ? status >> 8 & 0xFF : 128 + signal, usage[Libc.PeakResidentWord] * 1024);
    }

    public void Kill()
    {
        // Again, until no process has forked between the listing and its death.
        while (Members().FindAll(seen.Add) is [_, ..] fresh)
            killed.AddRange(fresh.Where(process => Libc.Kill(process, Libc.KillSignal) == 0));
    }

    /// <summary>Ends whatever is left, and gives the highest peak memory among it.</summary>
    public long KillAndReap(int alreadyReaped)
    {
        Kill();
        return killed.Where(process => process != alreadyReaped).Max(process => Reap(process)?.PeakBytes) ?? 0;
    }

    private List<int> Members()
    {
        var all = Directory.EnumerateDirectories("/proc").Select(Describe).OfType<Entry>().ToList();
        var inSession = all.Where(entry => entry.Session == session).Select(entry => entry.Id).ToHashSet();
        var children = all.ToLookup(entry => entry.Parent, entry => entry.Id);
        List<int> members =
            [.. all.Where(entry => entry.Session == session && !inSession.Contains(entry.Parent)).Select(entry => entry.Id)];
        for (int next = 0; next < members.Count; next++)
            members.AddRange([.. children[members[next]].Except(members)]);
        return members;
    }

    private static Entry? Describe(string folder)
    {
        if (!int.TryParse(Path.GetFileName(folder), out int id))
            return null;
        try
        {
            // "id (name) state parent group session ...", where the name may hold anything.
            string status = File.ReadAllText(Path.Combine(folder, "stat"));
            return status[(status.LastIndexOf(')') + 1)..].Split(' ', 6) is [_, _, var parent, _, var owner, _]
                ? new Entry(id, int.Parse(parent, CultureInfo.InvariantCulture), int.Parse(owner, CultureInfo.InvariantCulture))
                : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null; // It has ended, or is another user's.
        }
    }

    private sealed record Entry(int Id, int Parent, int Session);
}
