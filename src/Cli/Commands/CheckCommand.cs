using System.CommandLine;
using ActorSat.Cli.Options;
using ActorSat.Cli.Printing;
using ActorSat.Cli.Watching;
using ActorSat.Solver;
using ActorSat.Solver.Checking;
using ActorSat.Solver.Formats;
using ActorSat.Solver.IO;

namespace ActorSat.Cli.Commands;

/// <summary><c>actorsat check</c>: verifies a model or a proof against a formula.</summary>
internal static class CheckCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("FILE") { Description = "The formula in DIMACS, or - for standard input." };
        var model =
            Define.Text("--model", "SOLVER_OUTPUT", "A solver's output with its 's' and 'v' lines, or - for standard input.");
        var proof = new ProofOption("A DRAT proof, binary or text, or - for standard input.");
        var strict = SharedOptions.Strict();
        var cubes = Define.Switch("--cubes", "FILE is iCNF, as for 'solve --cubes'. Its clauses are the formula.");
        var command = new Command("check", "Verify a model or a DRAT proof. Exits with 0 if it is verified, and 1 if not.")
        {
            file, proof.Argument, model, proof.Option, strict, cubes,
        };
        command.SetAction(parsed => Print(Check(
            parsed.GetRequiredValue(file), parsed.GetValue(model), proof.Read(parsed), parsed.GetValue(strict),
            parsed.GetValue(cubes))));
        return command;
    }

    private static Verdict Check(string formulaPath, string? modelPath, string? proofPath, bool strict, bool cubes)
    {
        string evidencePath = (modelPath, proofPath) switch
        {
            ({ } path, null) => path,
            (null, { } path) => path,
            _ => throw new UserException("check needs exactly one of --model and --proof"),
        };
        Paths.CheckInputs(formulaPath, evidencePath);

        using var bar = new ProgressBar(formulaPath, evidencePath);
        string name = InputFile.NameOf(evidencePath);
        Meter? reading = null;

        // Opened first, so that a mistyped name is reported before a large formula is read.
        using var evidence = InputFile.Open(evidencePath, file => bar.Show(reading = Meter.Reading(name, file)));
        var options = bar.Reading(formulaPath) with { Strict = strict, SecondThread = true };
        var formula = cubes ? DimacsReader.ReadCubes(formulaPath, options).Formula : DimacsReader.ReadFile(formulaPath, options);
        bar.Show(reading!);
        if (modelPath is not null)
            return ModelChecker.CheckOutput(formula, evidence, name);
        Action<double>? checking = null;
        return DratChecker.Check(formula, evidence, name, share => (checking ??= bar.Begin("checking lemmas"))(share));
    }

    private static int Print(Verdict verdict)
    {
        CompetitionOutput.Comment(verdict.Reason);
        Output.Line(verdict.Verified ? "s VERIFIED" : "s NOT VERIFIED");
        return verdict.Verified ? 0 : 1;
    }
}
