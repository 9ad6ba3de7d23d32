namespace ActorSat.Solver.Search;

internal static class Knob
{
    public static double Of(string name, double usual) => Environment.GetEnvironmentVariable("K_" + name) is { } text ? double.Parse(text, System.Globalization.CultureInfo.InvariantCulture) : usual;
}
