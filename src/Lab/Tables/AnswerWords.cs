using ActorSat.Solver;

namespace ActorSat.Lab.Tables;

/// <summary>How tables and messages spell an answer.</summary>
internal static class AnswerWords
{
    public static string Word(this Answer answer) => answer switch
    {
        Answer.Satisfiable => "SAT",
        Answer.Unsatisfiable => "UNSAT",
        _ => "UNKNOWN",
    };

    /// <summary>Null if the word, in any case, is none of these.</summary>
    public static Answer? Parse(string word) => word.ToUpperInvariant() switch
    {
        "SAT" or "SATISFIABLE" => Answer.Satisfiable,
        "UNSAT" or "UNSATISFIABLE" => Answer.Unsatisfiable,
        "UNKNOWN" => Answer.Unknown,
        _ => null,
    };
}
