using System.Security.Cryptography;
using ActorSat.Solver;
using ActorSat.Solver.Files;

namespace ActorSat.Lab.Benchmarking;

/// <param name="Name">The path from the list or folder, with forward slashes.</param>
/// <param name="Expected">What the list says.</param>
internal sealed record Instance(string Name, string Path, Answer Expected)
{
    /// <summary>The start of the file's SHA-256, so that a resumed benchmark notices another file under the same name.</summary>
    public string Fingerprint()
    {
        try
        {
            using var file = File.OpenRead(Path);
            return "sha256:" + Convert.ToHexStringLower(SHA256.HashData(file), 0, 8);
        }
        catch (Exception error) when (FileFault.Is(error))
        {
            throw FileFault.Reading(Path, error);
        }
    }
}
