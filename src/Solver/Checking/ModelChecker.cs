using System.Runtime.CompilerServices;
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
        var truth = new TrueLiterals(formula.VariableCount);
        for (int variable = 1; variable < model.Length; variable++)
            truth.Assign(variable, model[variable]);
        return CheckClauses(formula, truth, "the model");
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
        var truth = new TrueLiterals(formula.VariableCount);
        for (int variable = 1; variable <= formula.VariableCount; variable++)
        {
            if (output.ValueOf(formula.NameOf(variable)) is bool value)
                truth.Assign(variable, value);
        }
        return CheckClauses(formula, truth, $"the model in {output.Name}");
    }

    private static Verdict CheckClauses(Formula formula, TrueLiterals truth, string subject)
    {
        long number = 0;
        foreach (var clause in formula)
        {
            number++;
            if (truth.Satisfy(clause) || IsTautology(clause))
                continue;
            string text = ClauseText.Quote(clause, literal => Math.Sign(literal) * formula.NameOf(Math.Abs(literal)));
            return Verdict.Reject($"{subject} does not satisfy clause {number}, {text}");
        }
        return Verdict.Accept($"{subject} satisfies every clause");
    }

    private static bool IsTautology(ReadOnlySpan<int> clause)
    {
        var literals = clause.ToArray().ToHashSet();
        return literals.Any(literal => literals.Contains(-literal));
    }

    /// <summary>Has no branch on a sign or a value, as those cannot be predicted and a time limit waits for the check.</summary>
    private readonly struct TrueLiterals(int variables)
    {
        private readonly bool[] isTrue = new bool[2 * variables + 1];

        public void Assign(int variable, bool value) =>
            (isTrue[variables + variable], isTrue[variables - variable]) = (value, !value);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Satisfy(ReadOnlySpan<int> clause)
        {
            bool satisfied = false;
            foreach (int literal in clause)
                satisfied |= isTrue[variables + literal];
            return satisfied;
        }
    }
}
