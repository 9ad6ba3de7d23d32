using System.Security.Cryptography;

namespace ActorSat.Lab.Benchmarking;

internal enum Answer
{
    Unknown,
    Sat,
    Unsat,
}

/// <param name="Name">The path from the list or folder, with forward slashes.</param>
/// <param name="Expected">What the list says.</param>
internal sealed record Instance(string Name, string Path, Answer Expected)
{
    /// <summary>The start of the file's SHA-256, so that a resumed benchmark notices another file under the same name.</summary>
    public string Fingerprint()
    {
        using var file = File.OpenRead(Path);
        return "sha256:" + Convert.ToHexStringLower(SHA256.HashData(file), 0, 8);
    }
}
