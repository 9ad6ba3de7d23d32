using System.Runtime.InteropServices;
using System.Text;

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
        signals = Array.ConvertAll(
            [PosixSignal.SIGINT, PosixSignal.SIGTERM], signal => PosixSignalRegistration.Create(signal, _ => view.Dispose()));
    }

    /// <summary>Standard error, for whole lines.</summary>
    public TextWriter Error => view is null ? Console.Error : new LineWriter(view.WriteAbove);

    /// <summary>Standard output, for whole lines.</summary>
    public TextWriter Output => view is null ? Console.Out : new LineWriter(line =>
    {
        using (Screen.Aside())
            Console.Out.WriteLine(line);
    });

    public void Show(Meter next) => meter = next;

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

    private sealed class LineWriter(Action<string> write) : TextWriter
    {
        private readonly StringBuilder line = new();

        public override Encoding Encoding => Encoding.UTF8;

        public override void WriteLine(string? value)
        {
            lock (line)
                base.WriteLine(value);
        }

        public override void Write(char value)
        {
            if (value != '\n')
            {
                line.Append(value);
                return;
            }
            write(line.ToString().TrimEnd('\r'));
            line.Clear();
        }
    }
}
