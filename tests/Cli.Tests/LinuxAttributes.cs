using System.Diagnostics;

namespace ActorSat.Cli.Tests;

/// <summary>For tests that need a shell, signals or devices.</summary>
internal sealed class LinuxFactAttribute : FactAttribute
{
    public LinuxFactAttribute() => Skip = OperatingSystem.IsLinux() ? null : "Needs Linux.";
}

/// <summary>For tests that run the command under another user id, which not every container allows.</summary>
internal sealed class UserNamespaceFactAttribute : FactAttribute
{
    public UserNamespaceFactAttribute()
    {
        using var probe = OperatingSystem.IsLinux() ? Process.Start("sh", ["-c", "unshare --map-user=1 true 2>&-"]) : null;
        probe?.WaitForExit();
        Skip = probe?.ExitCode == 0 ? null : "Needs user namespaces.";
    }
}

internal sealed class LinuxTheoryAttribute : TheoryAttribute
{
    public LinuxTheoryAttribute() => Skip = OperatingSystem.IsLinux() ? null : "Needs Linux.";
}
