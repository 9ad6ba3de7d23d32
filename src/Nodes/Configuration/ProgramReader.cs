using ActorSat.Csp.Posl;
using ActorSat.Solver.Formulas;

namespace ActorSat.Nodes.Configuration;

/// <summary>Reads the POSL program of a configuration in the line-up.</summary>
internal static class ProgramReader
{
    public const string TextKey = "posl-text";

    private const string FileKey = "posl", BuiltIn = "probsat";
    private const int SampleVariables = 1000;

    /// <summary>Accepts the keys, which are read only if the configuration is used.</summary>
    public static bool IsNamedBy(Section configuration)
    {
        configuration.Allow(FileKey);
        configuration.Allow(TextKey);
        return configuration.Has(FileKey) || configuration.Has(TextKey);
    }

    /// <summary>The program's text, known to compile for a CNF. The text wins over a file, as that is what nodes get.</summary>
    public static string Read(Section configuration, bool opensFiles)
    {
        if (configuration.Has(TextKey))
            return Checked(configuration.Text(TextKey), $"{configuration.OriginOf(TextKey)}: {TextKey}");
        string file = configuration.Text(FileKey);
        return file == BuiltIn ? SolverSet.ProbSatSource
            : opensFiles && file is not ("" or "-") ? Checked(SolverSet.ReadSource(file), file)
            : throw configuration.Refusal(FileKey, $"{BuiltIn}, or the name of a file in the job's process");
    }

    // A mistake should show at once, when the formula that the workers will get is not known yet.
    private static string Checked(string source, string name)
    {
        SolverSet.Compile(source, name, BuiltInProblems.Cnf(new FormulaBuilder().Build(SampleVariables)));
        return source;
    }
}
