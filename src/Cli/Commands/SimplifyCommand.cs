using System.CommandLine;
using ActorSat.Cli.Options;
using ActorSat.Cli.Printing;
using ActorSat.Cli.Running;
using ActorSat.Cli.Watching;
using ActorSat.Solver;
using ActorSat.Solver.Formats;
using ActorSat.Solver.Formulas;
using ActorSat.Solver.IO;

namespace ActorSat.Cli.Commands;

/// <summary><c>actorsat simplify</c>: writes the formula that workers would start from, and a map for <c>extend</c>.</summary>
internal sealed class SimplifyCommand
{
    private readonly Argument<string> input = new("IN") { Description = "The formula in DIMACS, or - for standard input." };
    private readonly Argument<string> output = new("OUT") { Description = "The simplified formula, or - for standard output." };
    private readonly Option<bool> strict = SharedOptions.Strict();
    private readonly Option<bool> quiet = new("--quiet", "-q") { Description = "Print no summary." };

    private readonly Option<string> map =
        Define.Text("--map", "FILE", "Write what 'actorsat extend' needs to turn a model of OUT into one of IN.");

    public static Command Create()
    {
        var simplify = new SimplifyCommand();
        var command = new Command("simplify", "Write a simplified formula that is satisfiable exactly if the original is.")
        {
            simplify.input, simplify.output, simplify.map, simplify.strict, simplify.quiet,
        };
        var settings = new SettingOptions(command);
        command.SetAction(parsed => simplify.Run(parsed, settings));
        return command;
    }

    private int Run(ParseResult parsed, SettingOptions settings)
    {
        string inputPath = parsed.GetRequiredValue(input), outputPath = parsed.GetRequiredValue(output);
        string? mapPath = parsed.GetValue(map);
        var options = settings.Read(parsed).ConfigurationOf(0, 0).Options;
        Paths.CheckMainOutput(output.Name, outputPath, [inputPath, .. settings.Files(parsed)]);
        Paths.CheckOutput(map.Name, mapPath, [inputPath, outputPath, .. settings.Files(parsed)]);

        var original = Read(inputPath, parsed);
        var result = Preprocessor.Run(original, options);

        // Nested, so that a failure to write either file leaves both as they were.
        void Write(Stream stream)
        {
            DimacsWriter.Write(result.Formula, stream);
            if (mapPath is null)
                return;
            var saved = SavedMap.Between(original, result.Formula, result.Map);
            OutputFile.WriteAtomically(mapPath, mapStream => MapWriter.Write(saved, mapStream));
        }

        int exitCode = Interruption.AfterWriting(outputPath, Write, companion: mapPath);
        if (!parsed.GetValue(quiet))
            Messages.Line(Summary(original, result));
        return exitCode;
    }

    private Formula Read(string path, ParseResult parsed)
    {
        using var bar = parsed.GetValue(quiet) ? null : new ProgressBar(path);
        var reading = bar?.Reading(path) ?? new ReadOptions { Warn = Messages.Warning };
        return DimacsReader.ReadFile(path, reading with { Strict = parsed.GetValue(strict) });
    }

    private static string Summary(Formula original, Preprocessed result) => result.Answer switch
    {
        Answer.Satisfiable => "the formula is satisfiable, so the simplified one has no clause",
        Answer.Unsatisfiable => "the formula is unsatisfiable, so the simplified one is the empty clause",
        _ => $"{Size(original)} became {Size(result.Formula)}",
    };

    private static string Size(Formula formula) => $"{formula.VariableCount} variables and {formula.ClauseCount} clauses";
}
