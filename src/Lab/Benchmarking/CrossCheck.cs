using ActorSat.Lab.Tables;
using ActorSat.Solver;

namespace ActorSat.Lab.Benchmarking;

/// <summary>Holds an answer against the list and against the other runs on its instance.</summary>
internal static class CrossCheck
{
    /// <summary>A wrong run is cleared only by a list that has since been corrected to agree with it.</summary>
    public static RunRecord Judge(RunRecord run, Answer expected, IEnumerable<RunRecord> onSameInstance)
    {
        if (run.Answer == Answer.Unknown || run.Checked == Checked.Rejected)
            return run;
        string answered = $"answered {run.Answer.Word()}";
        if (expected != Answer.Unknown && expected != run.Answer)
        {
            string doubt = run.IsVerified ? $"; its {Evidence(run)} checks, so correct the list" : "";
            return run.AsWrong($"{answered}, but the list says {expected.Word()}{doubt}");
        }
        // Nothing overrules a checked model, not even a proof that some checker passed.
        if (run.Checked != Checked.Model
            && onSameInstance.FirstOrDefault(other => other.IsVerified && other.Answer != run.Answer) is { } witness)
        {
            return run.AsWrong($"{answered}, but {witness.Solver} has a checked {Evidence(witness)}");
        }
        return expected == run.Answer ? run.Accepted() : run;
    }

    private static string Evidence(RunRecord run) => run.Checked == Checked.Model ? "model" : "proof";
}
