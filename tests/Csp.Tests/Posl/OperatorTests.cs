using ActorSat.Csp.Posl;

namespace ActorSat.Csp.Tests.Posl;

public class OperatorTests
{
    private static Letter Mail(int port, params int[] values) => new(0, port, values);

    [Fact]
    public void A_sequence_feeds_each_output_to_the_next_module() =>
        Assert.Equal("123 723 773", new Bench().Run("start_1_2_3 -> show -> put_0_7 -> show -> [put_1_7 -> show]"));

    [Theory]
    [InlineData("if cost == 7 [say_1] else [say_2]", "1")]
    [InlineData("if cost > 7 [say_1] else [say_2]", "2")]
    [InlineData("if cost > 7 [say_1] -> show", "123")]
    [InlineData("if cost < 7 [say_1] else if cost >= 7 [say_2] else [say_3]", "2")]
    [InlineData("if cost == 7 [put_0_0 -> work_9 -> say_1] else [say_2]", "1")]
    [InlineData("if 1 + 2 * 3 == cost and not cost % 2 == 0 [say_1]", "1")]
    [InlineData("if cost != 7 or -(cost - 1) / size <= -2 [say_1]", "1")]
    [InlineData("if cost == 7 and (1 > 2 or 2 > 3) [say_1]", "")]
    public void A_condition_runs_one_branch(string body, string log) =>
        Assert.Equal(log, new Bench().Run("start_1_2_3 -> " + body));

    [Theory]
    [InlineData("while loops < 2 [say_1 -> while loops < 3 [say_2]]", "1 2 2 2 1 2 2 2")]
    [InlineData("while loops < 0 [say_1] -> show", "123")]
    [InlineData("while loops < 3 [if loops == 1 [say_1] else [say_2]]", "2 1 2")]
    [InlineData("while cost > 2 [adaptive -> best -> always -> show]", "120 100")]
    [InlineData("while loops < 2 [while iterations < 2 [adaptive -> best -> always -> show]]", "120 100")]
    [InlineData("while same < 2 [values_2_0_0 -> best -> always] -> if iterations == 3 [show]", "120")]
    [InlineData("while stale < 4 [values_2_0_1 -> tabu_best_0_0 -> always] -> if iterations == 5 [show]", "120")]
    [InlineData("while same < 2 [values_2_3_3 -> best -> always] -> put_0_0 -> if same + stale == 0 [show]", "023")]
    [InlineData("while time < 0.01 [work_400000 -> say_1]", "1 1 1")]
    public void A_cycle_repeats_while_its_condition_holds(string body, string log) =>
        Assert.Equal(log, new Bench().Run("start_1_2_3 -> " + body));

    [Fact]
    public void A_cycle_may_make_its_own_first_configuration() =>
        Assert.Equal("999 100", new Bench().Run("while cost > 2 [if loops == 0 [start_9_9_9] else [start_1] -> show]"));

    [Fact]
    public void Time_comes_from_the_hosts_clock()
    {
        var bench = new Bench();
        double now = 0;
        var solver = bench.Compile("start -> while time < 5 [work_1]").Create(0, 1, () => now);
        Assert.Equal(SolverStatus.Running, solver.Run(1000));
        now = 5;
        Assert.Equal(SolverStatus.Ended, solver.Run(1000));
    }

    [Theory]
    [InlineData("0", 0, 0)]
    [InlineData("0.25", 430, 570)]
    [InlineData("1", 2000, 2000)]
    public void A_random_choice_takes_the_left_with_its_chance(string chance, int least, int most)
    {
        var bench = new Bench();
        bench.Run($"start -> while loops < 2000 [say_1 chance({chance}) say_2]");
        Assert.Equal(2000, bench.Log.Count);
        Assert.InRange(bench.Log.Count(entry => entry == "1"), least, most);
    }

    [Theory]
    [InlineData("[CM1 or [say_1 -> put_0_9]]", "555")]
    [InlineData("[CM2 or [say_1 -> put_0_9]]", "1 923")]
    [InlineData("[[put_1_0 -> CM2] or put_0_9]", "923")]
    [InlineData("values_0_4_6 -> [improving or best] -> always", "423")]
    [InlineData("[CM1 or say_1] -> [CM1 or say_2]", "2 555")]
    public void Not_null_runs_the_right_on_the_same_input_only_after_null(string body, string log) =>
        Assert.Equal(log, new Bench().Run($"start_1_2_3 -> {body} -> show", Mail(0, 5, 5, 5)));

    [Theory]
    [InlineData("[put_0_9 -> show] both [put_1_0 -> show]", "923 103 923")]
    [InlineData("CM1 both [put_1_0 -> show]", "103 555")]
    [InlineData("CM2 both [put_1_0 -> show]", "103 103")]
    public void Both_runs_both_and_prefers_the_left(string body, string log) => InEitherGroup(body, log);

    [Theory]
    [InlineData("put_0_9 min put_1_0", "103")]
    [InlineData("put_1_0 min put_0_9", "103")]
    [InlineData("put_0_9 max put_1_0", "923")]
    [InlineData("put_1_0 max put_0_9", "923")]
    [InlineData("put_1_1 min put_2_2", "113")]
    [InlineData("put_0_9 min put_0_8 min put_0_0 min put_0_7", "023")]
    [InlineData("put_0_9 min CM1", "923")]
    [InlineData("put_0_9 max CM1", "555")]
    [InlineData("CM2 min put_0_9", "923")]
    [InlineData("put_0_9 max CM2", "923")]
    public void Min_and_max_compare_costs_and_pass_over_null(string body, string log) => InEitherGroup(body, log);

    [Theory]
    [InlineData("min", "120")]
    [InlineData("max", "523")]
    public void Decisions_are_compared_by_the_neighbour_that_they_select(string order, string log) =>
        Assert.Equal(log,
            new Bench().Run($"start_1_2_3 -> [values_0_5_9 -> best] {order} [values_2_0_9 -> best] -> always -> show"));

    [Theory]
    [InlineData("[work_900 -> put_0_9] race [work_800 -> put_1_0]", "103")]
    [InlineData("[work_800 -> put_0_9] race [work_900 -> put_1_0]", "923")]
    [InlineData("[work_9 -> put_0_9] race [work_8 -> put_1_0]", "103")]
    public void A_race_gives_the_output_that_took_less_work(string body, string log) => InEitherGroup(body, log);

    [Fact]
    public void A_parallel_race_stops_the_loser_and_starts_it_afresh_next_time()
    {
        const string Loser = "[say_1 -> forever [{put_0_9 min put_0_8}]]", Winner = "[work_5000 -> show -> put_1_0]";
        Assert.Equal("1 123 1 103 103", new Bench().Run($"start_1_2_3 -> while loops < 2 {{{Loser} race {Winner}}} -> show"));
    }

    [Theory]
    [InlineData("[", "]", "1 1 1 2 2 2")]
    [InlineData("{", "}", "1 2 2 1 1 2")]
    public void A_parallel_group_takes_turns_where_a_sequential_one_does_not(string open, string close, string log) =>
        Assert.Equal(log, new Bench().Run(
            $"start -> {open} while loops < 3 [say_1 -> work_1000] both while loops < 3 [say_2 -> work_1000] {close}"));

    [Theory]
    [InlineData("values_0_2_5 union values_0_4_7", "02 03 04 05 06 07")]
    [InlineData("values_0_2_3 union values_1_3_4", "02 03 13 14")]
    [InlineData("values_0_2_5 intersect values_0_4_7", "04 05")]
    [InlineData("values_0_2_5 intersect values_1_2_5", "")]
    [InlineData("values_0_2_5 minus values_0_4_7", "02 03")]
    [InlineData("{values_0_2_8 minus [values_0_3_4 union values_0_7_9]} union [values_0_4_5 intersect standard]", "02 05 06 04")]
    public void Set_operators_combine_neighbourhoods(string body, string moves)
    {
        var bench = new Bench();
        bench.Run($"start_1_2_3 -> {body} -> list");
        Assert.Equal(moves, string.Join(' ', bench.Seen.Select(move => $"{move.Variable}{move.Target}")));
    }

    [Theory]
    [InlineData("standard intersect adaptive", 59)]
    [InlineData("standard minus adaptive", 59 * 58 / 2)]
    [InlineData("adaptive union standard", 60 * 59 / 2)]
    public void A_swap_is_one_move_whichever_variable_lists_it(string body, int count)
    {
        var bench = new Bench { Problem = BuiltInProblems.Parse("queens:60") };
        bench.Run($"permutation -> {body} -> list");
        Assert.Equal(count, bench.Seen.Count);
    }

    [Theory]
    [InlineData("CM1 union CM2", "111 222 333")]
    [InlineData("CM1 intersect CM2", "222")]
    [InlineData("CM1 minus CM2", "111")]
    [InlineData("[CM1 -> CM1] union CM2", "222 333")]
    [InlineData("CM1 intersect [CM2 -> CM2]", "")]
    [InlineData("CM1 minus [CM2 -> CM2]", "111 222")]
    public void Set_operators_combine_sets_of_configurations(string body, string members)
    {
        var solver =
            new Bench { Reception = "set" }.Compile($"start -> send({body}) as out", "connect [s.out] to [s.CM1]").Create(0, 1);
        Assert.All([Mail(0, 1, 1, 1), Mail(0, 2, 2, 2), Mail(0, 1, 1, 1), Mail(1, 2, 2, 2), Mail(1, 3, 3, 3)],
            letter => Assert.True(solver.Deliver(letter)));
        solver.Run(1000);
        Assert.Equal(members, string.Join(' ', Bench.Letters(solver).Select(letter => string.Concat(letter.Values))));
    }

    [Theory]
    [InlineData("send(put_0_9) as out", "last", "923", "923")]
    [InlineData("values_0_4_6 -> send(best) as out -> better", "last", "423", "123")]
    [InlineData("send(put_0_9) as out -> send(put_0_8) as out", "last", "823", "823")]
    [InlineData("send(put_0_9) as out -> send(put_0_8) as out", "set", "923 823", "823")]
    [InlineData("[send(CM2) as out or put_0_9]", "last", "", "923")]
    public void Sending_data_passes_the_output_on_and_sends_a_copy(string body, string reception, string sent, string log)
    {
        var bench = new Bench { Reception = reception };
        var solver =
            bench.Compile($"start_1_2_3 -> {body} -> show -> put_1_0", "connect [s.out(2)] ring [s.CM2(2)]").Create(0, 1);
        Assert.Equal(SolverStatus.Ended, solver.Run(1000));
        var letters = Bench.Letters(solver);
        Assert.Equal(sent, string.Join(' ', letters.Select(letter => string.Concat(letter.Values))));
        Assert.All(letters, letter => Assert.Equal((1, 1), (letter.To, letter.Port)));
        Assert.Equal([log], bench.Log);
    }

    [Fact]
    public void A_sent_module_runs_here_and_from_then_on_in_the_receiver()
    {
        var bench = new Bench { Reception = "last_change" };
        var set = bench.Compile(
            "while loops < 2 [start_1_2_3 -> [CM1 or send module(put_0_9)] -> show]", "connect [s.put_0_9(2)] ring [s.CM1(2)]");
        var (sender, receiver) = (set.Create(0, 1), set.Create(1, 2));
        sender.Run(1000);
        var letter = Assert.Single(Bench.Letters(sender));
        Assert.Equal("put", letter.Module);
        Assert.Equal([0.0, 9, 0], letter.Parameters!);
        Assert.Empty(letter.Values);

        Assert.True(receiver.Deliver(letter with { Parameters = [2, 7, 0] }));
        receiver.Run(1000);
        Assert.Equal(["923", "923", "127", "127"], bench.Log);
    }

    private static void InEitherGroup(string body, string log)
    {
        Assert.Equal(log, new Bench().Run($"start_1_2_3 -> [{body}] -> show", Mail(0, 5, 5, 5)));
        Assert.Equal(log, new Bench().Run($"start_1_2_3 -> {{{body}}} -> show", Mail(0, 5, 5, 5)));
    }
}
