using System.Text;

namespace ActorSat.Cli.Printing;

/// <summary>Passes on whole lines, without their line breaks.</summary>
internal sealed class LineWriter(Action<string> write) : TextWriter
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
        string whole = line.ToString().TrimEnd('\r');
        line.Clear();
        write(whole);
    }
}
