using System.Runtime.InteropServices;
using ActorSat.Solver.IO;

namespace ActorSat.Cli.Running;

/// <summary>Turns Ctrl-C, a closed terminal and the signals of schedulers into a cancellation.</summary>
internal sealed class Interruption : IDisposable
{
    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration[] registrations;

    public Interruption() => registrations = OnEach((context, number) =>
    {
        context.Cancel = true;
        ExitCode = 128 + number;
        source.Cancel();
    });

    public CancellationToken Token => source.Token;

    /// <summary>128 plus the signal that arrived, as a shell would report it.</summary>
    public int ExitCode { get; private set; }

    /// <summary>Handles every signal that asks a command to stop. The handler also gets its number.</summary>
    public static PosixSignalRegistration[] OnEach(Action<PosixSignalContext, int> handle)
    {
        // After SIGHUP, SIGINT and SIGTERM: ALRM, XCPU, XFSZ, VTALRM and PROF. The numbers of USR1, USR2 and PWR are Linux's.
        int[] numbers = OperatingSystem.IsWindows() ? [1, 2, 15]
            : OperatingSystem.IsLinux() ? [1, 2, 15, 14, 24, 25, 26, 27, 10, 12, 30]
            : [1, 2, 15, 14, 24, 25, 26, 27];
        var registrations = new PosixSignalRegistration[numbers.Length];
        for (int i = 0; i < numbers.Length; i++)
        {
            int number = numbers[i];
            var signal = number switch
            {
                1 => PosixSignal.SIGHUP,
                2 => PosixSignal.SIGINT,
                15 => PosixSignal.SIGTERM,
                _ => (PosixSignal)number,
            };
            registrations[i] = PosixSignalRegistration.Create(signal, context => handle(context, number));
        }
        return registrations;
    }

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
}
