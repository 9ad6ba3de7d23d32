using System.CommandLine;
using ActorSat.Solver;
using ActorSat.Solver.Formats;

namespace ActorSat.Cli.Options;

/// <summary><c>--proof FILE</c>, or PROOF after the formula as the SAT Competition gives it.</summary>
internal sealed class ProofOption(string description)
{
    public Option<string> Option { get; } = Define.Text("--proof", "FILE", description);

    public Argument<string> Argument { get; } =
        new("PROOF") { Description = "The same as --proof.", Arity = ArgumentArity.ZeroOrOne };

    public string? Read(ParseResult parsed) => (parsed.GetValue(Option), parsed.GetValue(Argument)) switch
    {
        ({ } named, { } second) => throw new UserException($"'{second}' was not expected, as --proof names {named} already"),
        var (named, second) => named ?? second,
    };

    /// <summary>For a proof that is to be written. A second file may be a formula that a wildcard has brought in.</summary>
    public string? ReadOutput(ParseResult parsed)
    {
        string? path = Read(parsed);
        if (parsed.GetValue(Argument) is { } second && FormulaFiles.MayBeFormula(second))
        {
            throw new UserException($"{second} seems to be a formula, but a second file is where the proof is written; "
                + "refusing to overwrite it (solve one formula at a time, or name the proof with --proof)");
        }
        return path;
    }
}
