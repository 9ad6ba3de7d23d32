using System.Runtime.InteropServices;
using System.Text;

namespace ActorSat.Solver.IO;

internal enum FileKind
{
    Missing,
    Regular,
    Directory,

    /// <summary>A device, pipe or socket.</summary>
    Special,
}

/// <summary>
/// What a path leads to, found without opening it. .NET tells neither a pipe from a file nor one hard link from
/// another, so Linux is asked directly. Elsewhere <see cref="Inode"/> is 0, and every empty file counts as special.
/// </summary>
internal readonly partial record struct FileStatus(FileKind Kind, long Length, ulong Device, ulong Inode)
{
    private const int MostLinks = 40;

    public static FileStatus Of(string path) => (OperatingSystem.IsLinux() ? AskLinux(path) : null) ?? AskRuntime(path);

    /// <summary>Whether two paths lead to one file, which need not exist yet.</summary>
    public static bool AreSame(string first, string second)
    {
        FileStatus one = Of(first), other = Of(second);
        if (one.Inode != 0 && other.Inode != 0)
            return (one.Device, one.Inode) == (other.Device, other.Inode);
        var comparison = OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;
        return string.Equals(RealPath(first), RealPath(second), comparison);
    }

    /// <summary>The full path with every symbolic link followed, dangling ones included.</summary>
    public static string RealPath(string path)
    {
        int linksLeft = MostLinks;
        return Follow(Path.GetFullPath(path), ref linksLeft);
    }

    /// <summary>False only when the system says that this process may not write to the file or folder.</summary>
    public static bool MayWrite(string path)
    {
        const int WritePermission = 2;
        return !OperatingSystem.IsLinux() || Access(NativePath(path), WritePermission) == 0;
    }

    private static string Follow(string path, ref int linksLeft)
    {
        if (Path.GetDirectoryName(path) is not { } parent)
            return path;
        string folder = Follow(parent, ref linksLeft);
        string here = Path.GetFullPath(Path.Join(folder, Path.GetFileName(path)));
        return new FileInfo(here).LinkTarget is { } target && linksLeft-- > 0
            ? Follow(Path.Combine(folder, target), ref linksLeft)
            : here;
    }

    private static FileStatus AskRuntime(string path)
    {
        if (Directory.Exists(path))
            return new(FileKind.Directory, 0, 0, 0);
        if (OperatingSystem.IsWindows() && path.Length > 0
            && Path.GetFullPath(path).StartsWith(@"\\.\", StringComparison.Ordinal))
        {
            return new(FileKind.Special, 0, 0, 0);
        }
        if (!File.Exists(path) || new FileInfo(RealPath(path)) is not { Exists: true } file)
            return default;
        return new(file.Length > 0 ? FileKind.Regular : FileKind.Special, file.Length, 0, 0);
    }

    private static FileStatus? AskLinux(string path)
    {
        const int WorkingDirectory = -100, TypeInodeAndSize = 0x301;
        const int TypeBits = 0xF000, RegularType = 0x8000, DirectoryType = 0x4000;
        try
        {
            if (path.Length == 0 || Statx(WorkingDirectory, NativePath(path), 0, TypeInodeAndSize, out var status) != 0)
                return null;
            var kind = (status.Mode & TypeBits) switch
            {
                RegularType => FileKind.Regular,
                DirectoryType => FileKind.Directory,
                _ => FileKind.Special,
            };
            return new(kind, status.Size, status.Device, status.Inode);
        }
        catch (EntryPointNotFoundException)
        {
            return null;
        }
    }

    // .NET folds ".." before it opens a file, so the system must be asked about that same path.
    private static byte[] NativePath(string path) => Encoding.UTF8.GetBytes(Path.GetFullPath(path) + '\0');

    [LibraryImport("libc", EntryPoint = "statx")]
    private static partial int Statx(int directory, byte[] path, int flags, int wanted, out LinuxStatus status);

    [LibraryImport("libc", EntryPoint = "access")]
    private static partial int Access(byte[] path, int permission);

    // Unlike that of stat, this layout is the same on every processor.
    [StructLayout(LayoutKind.Explicit, Size = 256)]
    private struct LinuxStatus
    {
        [FieldOffset(28)] public ushort Mode;
        [FieldOffset(32)] public ulong Inode;
        [FieldOffset(40)] public long Size;
        [FieldOffset(136)] public ulong Device;
    }
}
