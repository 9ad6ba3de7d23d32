using System.Runtime.InteropServices;
using ActorSat.Solver.Files;

namespace ActorSat.Cli.Running;

/// <summary>Turns Ctrl-C, SIGTERM and a closed terminal into a cancellation.</summary>
internal sealed class Interruption : IDisposable
{
    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration[] registrations;

    public Interruption() => registrations = [On(PosixSignal.SIGINT, 2), On(PosixSignal.SIGTERM, 15), On(PosixSignal.SIGHUP, 1)];

    public CancellationToken Token => source.Token;

    /// <summary>128 plus the signal that arrived, as a shell would report it.</summary>
    public int ExitCode { get; private set; }

    /// <summary>Writes a command's result, and returns its exit code. A signal waits, or it would leave a draft behind.</summary>
    /// <param name="path">Written atomically.</param>
    /// <param name="write">Gives the contents.</param>
    /// <param name="companion">A further file that <paramref name="write"/> writes.</param>
    public static int AfterWriting(string path, Action<Stream> write, string? companion = null)
    {
        static bool MayBlock(string? file) => file == "-" || (file is not null && FileStatus.Of(file).Kind == FileKind.Special);
        using var interruption = MayBlock(path) || MayBlock(companion) ? null : new Interruption();
        OutputFile.WriteAtomically(path, write);
        return interruption?.ExitCode ?? 0;
    }

    // The source is left alone: a handler may still be running, and without a timer it holds nothing.
    public void Dispose() => Array.ForEach(registrations, registration => registration.Dispose());

    private PosixSignalRegistration On(PosixSignal signal, int number) => PosixSignalRegistration.Create(signal, context =>
    {
        context.Cancel = true;
        ExitCode = 128 + number;
        source.Cancel();
    });
}
