using System.Runtime.InteropServices;

namespace ActorSat.Cli;

/// <summary>Turns Ctrl-C, SIGTERM and a closed terminal into a cancellation.</summary>
internal sealed class Interruption : IDisposable
{
    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration[] registrations;

    public Interruption() => registrations = [On(PosixSignal.SIGINT, 2), On(PosixSignal.SIGTERM, 15), On(PosixSignal.SIGHUP, 1)];

    public CancellationToken Token => source.Token;

    /// <summary>128 plus the signal that arrived, as a shell would report it.</summary>
    public int ExitCode { get; private set; }

    // The source is left alone: a handler may still be running, and without a timer it holds nothing.
    public void Dispose() => Array.ForEach(registrations, registration => registration.Dispose());

    private PosixSignalRegistration On(PosixSignal signal, int number) => PosixSignalRegistration.Create(signal, context =>
    {
        context.Cancel = true;
        ExitCode = 128 + number;
        source.Cancel();
    });
}
