using ActorSat.Fuzzer.Sequences;
using ActorSat.Solver.Tests.Solving;

namespace ActorSat.Solver.Tests.Library;

/// <summary>The long tester's sequences of calls, on fixed seeds.</summary>
public sealed class SequenceTests
{
    [Fact]
    public void Every_answer_is_right_while_every_simplification_fires_and_calls_are_cut_short()
    {
        var tester = new SequenceTester();
        for (long seed = 0; seed < 1000; seed++)
        {
            if (tester.Test(seed) is { } report)
                Assert.Fail(report);
        }

        var tally = tester.Tally;
        long[] outcomes = [tally.Satisfiable, tally.FailedByAssumptions, tally.Refuted, tally.CutWhileBusy, tally.Enumerated];
        Assert.All(outcomes, count => Assert.InRange(count, 300, long.MaxValue));
        Assert.All(TechniqueTests.Signs, sign => Assert.True(sign.Count(tally.Counters) > 0, $"{sign.Technique} never fired"));
    }
}
