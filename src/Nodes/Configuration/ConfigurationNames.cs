namespace ActorSat.Nodes.Configuration;

internal static class ConfigurationNames
{
    /// <summary>All that a line-up may name: the built-in configurations, then the user's.</summary>
    public static List<string> Of(Settings settings) =>
        new Section([.. settings.Overrides, HoconFiles.BuiltIn("configurations.conf")])["actorsat"]["configurations"].Keys;
}
