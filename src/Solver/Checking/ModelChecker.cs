using ActorSat.Solver.Formulas;

namespace ActorSat.Solver.Checking;

/// <summary>Checks that an assignment satisfies every clause of a formula.</summary>
internal static class ModelChecker
{
    /// <summary>Checks a full model, indexed by the formula's own variables. Index 0 is unused.</summary>
    public static Verdict Check(Formula formula, ReadOnlySpan<bool> model)
    {
        if (model.Length != formula.VariableCount + 1)
            return Verdict.Reject($"the model has length {model.Length}, but the formula needs {formula.VariableCount + 1}");
        var signs = new sbyte[model.Length];
        for (int variable = 1; variable < signs.Length; variable++)
            signs[variable] = SignOf(model[variable]);
        return CheckClauses(formula, signs, "the model");
    }

    /// <summary>Checks the model that a solver printed. It may leave out variables that no clause needs.</summary>
    public static Verdict CheckOutput(Formula formula, Stream solverOutput, string name) =>
        CheckOutput(formula, SolverOutput.Read(solverOutput, name));

    /// <summary>The same, for output that has been read already.</summary>
    public static Verdict CheckOutput(Formula formula, SolverOutput output)
    {
        if (output.Fault is not null)
            return Verdict.Reject(output.Fault);
        if (output.Status is ClaimedStatus.Unsatisfiable or ClaimedStatus.Unknown)
        {
            string status = output.Status.ToString().ToUpperInvariant();
            return Verdict.Reject($"{output.Name}:{output.StatusLine}: the status is {status}, so there is no model to check");
        }
        if (!output.HasModel)
        {
            return Verdict.Reject(output.Status == ClaimedStatus.None
                ? $"{output.Name}: there is no status line and no model"
                : $"{output.Name}:{output.StatusLine}: the status is SATISFIABLE, but there is no model");
        }
        var signs = new sbyte[formula.VariableCount + 1];
        for (int variable = 1; variable < signs.Length; variable++)
            signs[variable] = SignOf(output.ValueOf(formula.NameOf(variable)));
        return CheckClauses(formula, signs, $"the model in {output.Name}");
    }

    private static sbyte SignOf(bool? value) => value switch { true => 1, false => -1, null => 0 };

    private static Verdict CheckClauses(Formula formula, sbyte[] signs, string subject)
    {
        long number = 0;
        foreach (var clause in formula)
        {
            number++;
            if (HasTrueLiteral(clause, signs) || IsTautology(clause))
                continue;
            string text = ClauseText.Quote(clause, literal => Math.Sign(literal) * formula.NameOf(Math.Abs(literal)));
            return Verdict.Reject($"{subject} does not satisfy clause {number}, {text}");
        }
        return Verdict.Accept($"{subject} satisfies every clause");
    }

    private static bool HasTrueLiteral(ReadOnlySpan<int> clause, sbyte[] signs)
    {
        foreach (int literal in clause)
        {
            if (literal * signs[Math.Abs(literal)] > 0)
                return true;
        }
        return false;
    }

    private static bool IsTautology(ReadOnlySpan<int> clause)
    {
        var literals = clause.ToArray().ToHashSet();
        return literals.Any(literal => literals.Contains(-literal));
    }
}
