using System.Runtime.InteropServices;
using ActorSat.Cli.Printing;
using ActorSat.Cli.Running;
using ActorSat.Solver.Formats;
using ActorSat.Solver.IO;

namespace ActorSat.Cli.Watching;

/// <summary>Shows a <see cref="Meter"/> below the lines that a command prints, if they go to a terminal.</summary>
internal sealed class ProgressBar : IDisposable
{
    private readonly LiveView? view;
    private readonly PosixSignalRegistration[] signals = [];
    private volatile Meter? meter;

    /// <param name="inputs">The files that the command reads, if one may be standard input.</param>
    public ProgressBar(params string[] inputs)
    {
        if (!Terminal.IsFree(inputs))
            return;
        view = new LiveView(canvas => meter?.Draw(canvas));
        // They may end the process at once, so the bar goes first.
        signals = Interruption.OnEach((_, _) => view.Dispose());
    }

    /// <summary>Standard error, for whole lines.</summary>
    public TextWriter Error => view is null ? Messages.Lines() : new LineWriter(view.WriteAbove);

    public void Show(Meter next) => meter = next;

    /// <summary>For reading a formula with a bar, and with its warnings above.</summary>
    public ReadOptions Reading(string path) =>
        new() { Warn = Messages.Warning, Opened = file => Show(Meter.Reading(InputFile.NameOf(path), file)) };

    /// <summary>Begins a bar. The result is to be told how much is done, from 0 to 1.</summary>
    public Action<double> Begin(string label)
    {
        double share = 0;
        Show(new Meter(label, () => Volatile.Read(ref share)));
        return done => Volatile.Write(ref share, done);
    }

    public void Dispose()
    {
        view?.Dispose();
        Array.ForEach(signals, signal => signal.Dispose());
    }
}
