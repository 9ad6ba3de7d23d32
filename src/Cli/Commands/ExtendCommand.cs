using System.CommandLine;
using ActorSat.Cli.Options;
using ActorSat.Cli.Printing;
using ActorSat.Solver;
using ActorSat.Solver.Checking;
using ActorSat.Solver.Formats;
using ActorSat.Solver.Formulas;
using ActorSat.Solver.IO;

namespace ActorSat.Cli.Commands;

/// <summary><c>actorsat extend</c>: turns a solver's answer for a simplified formula into one for the original.</summary>
internal sealed class ExtendCommand
{
    private readonly Argument<string> simplified = new("SIMPLIFIED") { Description = "The formula that simplify wrote." };

    private readonly Option<string> map = Define.Text("--map", "FILE", "The map that was written with it.", required: true);

    private readonly Option<string> model =
        Define.Text("--model", "SOLVER_OUTPUT", "A solver's output for SIMPLIFIED, or - for standard input.", required: true);

    private readonly Option<string> original =
        Define.Text("--original", "FILE", "The original formula, to check the extended model against.");

    public static Command Create()
    {
        var extend = new ExtendCommand();
        var command = new Command("extend", "Turn a model of a simplified formula into one of the original. Exits as solve does.")
        {
            extend.simplified, extend.map, extend.model, extend.original,
        };
        command.SetAction(extend.Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        string simplifiedPath = parsed.GetRequiredValue(simplified), mapPath = parsed.GetRequiredValue(map);
        string modelPath = parsed.GetRequiredValue(model);
        string? originalPath = parsed.GetValue(original);
        Paths.CheckInputs(simplifiedPath, mapPath, modelPath, originalPath);

        var saved = Read(mapPath, MapReader.Read);
        var simplifiedFormula = ReadFormula(simplifiedPath, saved.Simplified, "simplified", mapPath);
        var originalFormula = originalPath is null ? null : ReadFormula(originalPath, saved.Original, "original", mapPath);
        var claim = Read(modelPath, SolverOutput.Read);
        if (claim is { Fault: null, Status: ClaimedStatus.Unsatisfiable or ClaimedStatus.Unknown })
            return PassOn(claim.Status == ClaimedStatus.Unknown ? Answer.Unknown : Answer.Unsatisfiable);

        Require(ModelChecker.CheckOutput(simplifiedFormula, claim), simplifiedPath);
        bool[] extended = saved.Extend(claim.ValueOf);
        if (originalFormula is not null)
            Require(ModelChecker.Check(originalFormula, extended), originalPath!);
        return Print(saved, extended, checkedAgainst: originalFormula is null ? "simplified" : "original");
    }

    private static T Read<T>(string path, Func<Stream, string, T> read)
    {
        using var stream = InputFile.Open(path);
        return read(stream, InputFile.NameOf(path));
    }

    private static Formula ReadFormula(string path, Fingerprint expected, string role, string mapPath)
    {
        var formula = DimacsReader.ReadFile(path, new ReadOptions { Warn = Messages.Warning });
        return Fingerprint.Of(formula) == expected
            ? formula
            : throw new UserException(
                $"{InputFile.NameOf(path)}: this is not the {role} formula that {InputFile.NameOf(mapPath)} was written for");
    }

    private static void Require(Verdict verdict, string formulaPath)
    {
        if (!verdict.Verified)
            throw new UserException($"no model of {InputFile.NameOf(formulaPath)}: {verdict.Reason}");
    }

    private static int PassOn(Answer answer)
    {
        CompetitionOutput.Comment("this is the solver's status for the simplified formula, and was not checked");
        CompetitionOutput.Status(answer);
        return CompetitionOutput.ExitCode(answer);
    }

    private static int Print(SavedMap saved, bool[] extended, string checkedAgainst)
    {
        CompetitionOutput.Comment($"the model was checked against the {checkedAgainst} formula");
        CompetitionOutput.Status(Answer.Satisfiable);
        int next = 1;
        CompetitionOutput.Model(
            saved.Original.HighestName, name => next < extended.Length && saved.Names[next] == name && extended[next++]);
        return CompetitionOutput.ExitCode(Answer.Satisfiable);
    }
}
