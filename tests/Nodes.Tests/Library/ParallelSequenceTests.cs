using ActorSat.Fuzzer.Sequences;
using ActorSat.Nodes.Runtime;

namespace ActorSat.Nodes.Tests.Library;

/// <summary>The long tester's sequences of calls, with real workers that fail.</summary>
public sealed class ParallelSequenceTests
{
    [Fact]
    public void Every_answer_is_right_while_workers_crash_join_and_simplify_and_calls_are_cut_short()
    {
        var system = TroubledWorkers.StartSystem();
        var tester = new SequenceTester(system);
        try
        {
            for (long seed = 0; seed < 150; seed++)
            {
                if (tester.Test(seed) is { } report)
                    Assert.Fail(report);
            }
        }
        finally
        {
            ActorHost.Stop(system);
        }

        var (tally, others) = (tester.Tally, tester.Tally.OfOthers);
        long[] signs =
        [
            tally.AnsweredByOthers, tally.Crashes, tally.Left, tally.CutShort, tally.Enumerated, tally.Counters.Imported,
            others.Imported, others.Eliminated, others.Substituted, others.Vivified, others.Compactions,
        ];
        Assert.All(signs, count => Assert.InRange(count, 1, long.MaxValue));
    }
}
