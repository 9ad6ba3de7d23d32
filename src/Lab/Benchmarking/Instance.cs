using ActorSat.Solver;
using ActorSat.Solver.Formats;
using ActorSat.Solver.IO;

namespace ActorSat.Lab.Benchmarking;

/// <param name="Name">The path from the list or folder, with forward slashes.</param>
/// <param name="Expected">What the list says.</param>
internal sealed record Instance(string Name, string Path, Answer Expected)
{
    /// <summary>The file's checksum, so that a resumed benchmark notices another file under the same name.</summary>
    public string Fingerprint()
    {
        try
        {
            using var file = File.OpenRead(Path);
            return Checksum.Of(file);
        }
        catch (Exception error) when (FileFault.Is(error))
        {
            throw FileFault.Reading(Path, error);
        }
    }
}
