using ActorSat.Solver;

namespace ActorSat.Nodes.Configuration;

/// <summary>Reads <c>actorsat.engine</c>, or a configuration laid over it.</summary>
internal static class EngineReader
{
    public static EngineOptions Read(Section engine) => new()
    {
        Profile = engine.Flag("profile"),
        Modes = (SearchModes)engine.Choice("modes", "alternate", "focused", "stable", "chb"),
        InitialPhase = engine.Flag("initial-phase"),
        ReverseOrder = engine.Flag("reverse-order"),
        RotateOrder = engine.Flag("rotate-order"),
        FocusedTarget = engine.Flag("focused-target"),
        Lucky = engine.Flag("lucky"),
        Shrink = engine.Flag("shrink"),
        BumpReasons = engine.Flag("bump-reasons"),
        ScoreDecay = engine.Int("score-decay", 1, 500),
        RestartMargin = engine.Int("restart-margin", 0, 100),
        ModeInterval = engine.Int("mode-interval", 1),
        RestartInterval = engine.Int("restart-interval", 1),
        ReluctantInterval = engine.Int("reluctant-interval", 1),
        RandomInterval = engine.Int("random-interval", 1),
        ReduceInterval = engine.Int("reduce-interval", 1),
        RephaseInterval = engine.Int("rephase-interval", 1),
        ShareSimplification = engine.Flag("share-simplification"),
        FirstConflicts = engine.Int("first-conflicts", 0),
        ProbeInterval = engine.Int("probe-interval", 1),
        EliminateInterval = engine.Int("eliminate-interval", 1),
        EliminateBound = engine.Int("eliminate-bound", 0, 1024),
        WalkEffort = engine.Int("walk-effort", 0, 10_000),
        EliminateEffort = engine.Int("eliminate-effort", 0, 10_000),
        VivifyEffort = engine.Int("vivify-effort", 0, 10_000),
        SweepEffort = engine.Int("sweep-effort", 0, 10_000),
        FactorEffort = engine.Int("factor-effort", 0, 10_000),
        ProbeEffort = engine.Int("probe-effort", 0, 10_000),
        LeastEffort = engine.Int("least-effort", 0),
        Techniques = ReadTechniques(engine["techniques"]),
    };

    private static Techniques ReadTechniques(Section techniques)
    {
        return If("subsume", Techniques.Subsume) | If("eliminate", Techniques.Eliminate) | If("gates", Techniques.Gates)
            | If("substitute", Techniques.Substitute) | If("probe", Techniques.Probe) | If("backbone", Techniques.Backbone)
            | If("transitive", Techniques.Transitive) | If("vivify", Techniques.Vivify) | If("congruence", Techniques.Congruence)
            | If("sweep", Techniques.Sweep) | If("factor", Techniques.Factor) | If("compact", Techniques.Compact)
            | If("circuit", Techniques.Circuit) | If("strengthen", Techniques.Strengthen) | If("outputs", Techniques.Outputs);

        Techniques If(string key, Techniques technique) => techniques.Flag(key) ? technique : Techniques.None;
    }
}
