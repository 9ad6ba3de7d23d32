using System.Text;
using ActorSat.Fuzzer;
using ActorSat.Solver.Checking;
using ActorSat.Solver.Formats;
using ActorSat.Solver.Formulas;

namespace ActorSat.Solver.Tests.Files;

public sealed class MapFileTests
{
    // As saved by version 1 of the format, which must stay readable.
    private const string Saved = """
        actorsat-map 1
        original 9 11
        simplified 2 22
        v 2 -1
        t 5
        f 9
        v 0 2
        r 3 1 -4 0
        end 275672012320931277

        """;

    [Fact]
    public void Any_model_of_a_simplified_formula_extends_through_the_file()
    {
        int[] answers = new int[3];
        for (int seed = 0; seed < 600; seed++)
        {
            var clauses = FormulaGenerator.Generate(seed, 90);
            var original = WithGaps(clauses, spacing: seed % 2 == 0 ? 1 : 1000);
            var result = Preprocessor.Run(original, new EngineOptions { Lucky = seed % 5 == 0, FirstConflicts = 0 });
            answers[(int)result.Answer]++;
            using var file = new MemoryStream();
            MapWriter.Write(SavedMap.Between(original, result.Formula, result.Map), file);
            var saved = Read(Encoding.ASCII.GetString(file.ToArray()));

            Assert.Equal(Fingerprint.Of(original), saved.Original);
            Assert.Equal(Enumerable.Range(1, original.VariableCount).Select(original.NameOf), saved.Names[1..]);
            bool[]? model = Solve(result.Formula, seed);
            Assert.Equal(Solve(original, seed) is null, model is null);
            if (model is not null)
                Assert.True(ModelChecker.Check(original, saved.Extend(variable => model[variable])).Verified, $"seed {seed}");
        }
        Assert.All(answers, count => Assert.InRange(count, 30, 600));
    }

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    public void A_saved_map_keeps_its_meaning(string lineEnd)
    {
        var saved = Read(Saved.ReplaceLineEndings(lineEnd));
        Assert.Equal([0, 2, 5, 9], saved.Names);
        Assert.Equal([false, true, true, false], saved.Extend(_ => null));
        Assert.Equal([false, false, true, true], saved.Extend(_ => true));
    }

    [Fact]
    public void A_fingerprint_stays_what_saved_maps_hold() =>
        Assert.Equal(new Fingerprint(3000, 550969027170800627), Fingerprint.Of(WithGaps([[1, -2], [3]], spacing: 1000)));

    [Fact]
    public void Every_cut_and_every_changed_character_is_refused()
    {
        string whole = Saved.TrimEnd();
        for (int at = 0; at < whole.Length; at++)
        {
            Assert.Throws<UserException>(() => Read(whole[..at]));
            foreach (char other in "0129-tfvrx".Where(other => other != whole[at]))
                Assert.Throws<UserException>(() => Read(whole[..at] + other + whole[(at + 1)..]));
        }
    }

    [Theory]
    [InlineData("actorsat-map 1", "p cnf 1 1", "m: this is not a map that 'actorsat simplify --map' wrote")]
    [InlineData("actorsat-map 1", "actorsat-map 2", "m: the map has version 2, and this actorsat reads version 1")]
    [InlineData("v 2 -1", "v 2 -3", "m:4: the map is damaged: expected a number from -2 to 2, not '-3'")]
    [InlineData("f 9", "f 4", "m:6: the map is damaged: variable 4 is out of order")]
    [InlineData("r 3 1 -4", "r", "m:8: the map is damaged: a removed clause is empty")]
    [InlineData("r 3", "r -3", "m:9: the map is damaged: its checksum does not match its contents")]
    public void A_refusal_names_cause_and_place(string good, string bad, string message) =>
        Assert.Equal(message, Assert.Throws<UserException>(() => Read(Saved.Replace(good, bad))).Message);

    [Fact]
    public void Two_maps_in_one_file_are_refused() =>
        Assert.Contains("follows its end", Assert.Throws<UserException>(() => Read(Saved + Saved)).Message);

    private static SavedMap Read(string text) => MapReader.Read(new MemoryStream(Encoding.ASCII.GetBytes(text)), "m");

    private static Formula WithGaps(List<int[]> clauses, int spacing)
    {
        var builder = new FormulaBuilder();
        foreach (int[] clause in clauses)
            builder.Add(Array.ConvertAll(clause, literal => literal * spacing));
        return builder.BuildCompact(0);
    }

    private static bool[]? Solve(Formula formula, int seed)
    {
        var options = new EngineOptions { Techniques = Techniques.None, InitialPhase = seed % 3 == 0, Lucky = false };
        using var engine = new Engine(formula, options);
        var answer = engine.Run(1L << 32);
        Assert.NotEqual(Answer.Unknown, answer);
        return answer == Answer.Satisfiable ? engine.Model() : null;
    }
}
