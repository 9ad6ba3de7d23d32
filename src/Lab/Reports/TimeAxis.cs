namespace ActorSat.Lab.Reports;

/// <summary>Wall time, in a unit that suits a run's length.</summary>
internal sealed class TimeAxis(double duration)
{
    private readonly (double Seconds, string Name) unit =
        duration switch { < 600 => (1, "s"), < 5 * 3600 => (60, "min"), _ => (3600, "h") };

    public Axis Axis => new($"wall time ({unit.Name})") { Most = At(duration) };

    public double At(double seconds) => Math.Round(seconds / unit.Seconds, 4);

    public string Spell(double from, double to) => $"{At(from):0.0} to {At(to):0.0} {unit.Name}";
}
