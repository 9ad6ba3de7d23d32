using ActorSat.Solver;
using ActorSat.Solver.Core;

namespace ActorSat.Fuzzer.Sequences;

/// <summary>What many sequences came to, which shows that they tested something.</summary>
internal sealed class SequenceTally
{
    private static readonly System.Reflection.PropertyInfo[] CounterProperties =
        Array.FindAll(typeof(Counters).GetProperties(), property => property.PropertyType == typeof(long) && property.CanWrite);

    public long Satisfiable { get; private set; }

    public long FailedByAssumptions { get; private set; }

    public long Refuted { get; private set; }

    public long CutShort { get; private set; }

    /// <summary>Those that were cut short inside loading or simplification.</summary>
    public long CutWhileBusy { get; private set; }

    public long Enumerated { get; set; }

    public long AnsweredByOthers { get; set; }

    public long Crashes { get; set; }

    public long Left { get; set; }

    public Counters Counters { get; } = new();

    /// <summary>Of all workers but the one that runs the caller's engine.</summary>
    public Counters OfOthers { get; } = new();

    public void Note(SatResult result, bool busy)
    {
        if (result.Status == SatStatus.Satisfiable)
            Satisfiable++;
        else if (result.Status == SatStatus.Unknown)
            (CutShort, CutWhileBusy) = (CutShort + 1, CutWhileBusy + (busy ? 1 : 0));
        else if (result.FailedAssumptions.Count > 0)
            FailedByAssumptions++;
        else
            Refuted++;
    }

    public void Add(Counters more, bool ofOthers = false)
    {
        var sum = ofOthers ? OfOthers : Counters;
        foreach (var property in CounterProperties)
            property.SetValue(sum, (long)property.GetValue(sum)! + (long)property.GetValue(more)!);
    }

    public override string ToString() =>
        $"{Satisfiable} satisfiable, {FailedByAssumptions} with failed assumptions, {Refuted} refuted, {CutShort} cut short "
        + $"({CutWhileBusy} inside loading or simplification), {Enumerated} enumerated models; {Counters}"
        + (AnsweredByOthers == 0 ? "" : $"; other workers gave {AnsweredByOthers} answers, crashed {Crashes} times: {OfOthers}");
}
