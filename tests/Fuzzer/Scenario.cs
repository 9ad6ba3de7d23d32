using ActorSat.Solver;
using ActorSat.Solver.Checking;
using ActorSat.Solver.Core;
using ActorSat.Solver.Formulas;
using ActorSat.Solver.Numerics;
using ActorSat.Solver.Proofs;
using ActorSat.Solver.Sharing;
using ActorSat.Solver.Simplification;

namespace ActorSat.Fuzzer;

/// <summary>What a scenario came to. <paramref name="Fault"/> is null if the answer was verified.</summary>
internal sealed record Outcome(Answer Answer, string? Fault, IReadOnlyList<Counters> Counters);

/// <summary>
/// A whole job on one thread: presolve, then workers that take turns in tiny slices, share clauses and sometimes
/// crash. Schedules are shrunk so that everything happens on a tiny formula. The model is checked against the original
/// formula, and every step of the proof is checked, also when the formula turns out satisfiable. Tiny ones are
/// also decided by brute force.
/// </summary>
internal sealed record Scenario(long Seed, Techniques Techniques, int Workers)
{
    private const long MostTicks = 2_000_000_000;

    /// <summary>Whether all workers take cubes, and are steered from mode to mode.</summary>
    public bool Splits { get; init; }

    /// <summary>Whether one worker simplifies for the others. The role moves now and then, as when workers leave.</summary>
    public bool Revises { get; init; }

    public static Scenario Random(long seed)
    {
        var random = new Rng(Rng.Derive(seed, 1));
        var techniques = random.Below(3) == 0 ? Techniques.All : (Techniques)random.Below((int)Techniques.All + 1);
        return new Scenario(seed, techniques, random.Coin() ? 1 : 4) { Splits = random.Coin(), Revises = random.Coin() };
    }

    public Outcome Run(IReadOnlyList<int[]> clauses)
    {
        var formula = FormulaGenerator.ToFormula(clauses);
        var random = new Rng(Seed);
        var counters = new List<Counters>();
        using var proofBytes = new MemoryStream();
        var proof = new DratWriter(proofBytes, text: random.Below(8) == 0, formula.HighestName);
        try
        {
            var (answer, model) = Solve(formula, proof, random, counters);
            proof.Flush();
            proofBytes.Position = 0;
            var verdict = ProofChecker.CheckEveryStep(formula, proofBytes, "proof", answer == Answer.Unsatisfiable);
            if (verdict.Verified && answer != Answer.Unsatisfiable)
                verdict = model is null ? Verdict.Reject("no answer") : ModelChecker.Check(formula, model);
            if (verdict.Verified && BruteForce.IsSatisfiable(clauses) == (answer == Answer.Unsatisfiable))
                verdict = Verdict.Reject($"brute force contradicts the answer {answer}");
            return new Outcome(answer, verdict.Verified ? null : verdict.Reason, counters);
        }
        catch (Exception error) when (error is InvalidOperationException or ArgumentException or IndexOutOfRangeException)
        {
            return new Outcome(Answer.Unknown, error.ToString(), counters);
        }
    }

    private (Answer, bool[]?) Solve(Formula formula, DratWriter proof, Rng random, List<Counters> counters)
    {
        // Presolve often leaves nothing for the workers, so sometimes they alone simplify.
        var first = ShrunkOptions(random, Techniques);
        bool continues = random.Below(3) > (Revises ? 1 : 0);
        using var presolve = new Presolve(formula, continues ? first : first with { Techniques = Techniques.None }, proof);
        counters.Add(presolve.Engine.Counters);
        if (presolve.SearchBriefly(() => true) != Answer.Unknown || presolve.Simplify(() => true) != Answer.Unknown)
            return (presolve.Engine.Answer, presolve.Engine.Answer == Answer.Satisfiable ? presolve.Model() : null);

        var simplified = presolve.Simplified!;
        var workers = new (WorkerEngine Engine, ProofNames Numbering)[Workers];
        var shared = new List<SharedClause>();
        var cubes = new CubeTraffic(Workers, random, Splits);
        try
        {
            for (int i = 0; i < Workers; i++)
                Start(i, i == 0 && continues ? presolve.TakeEngine() : null);
            for (int turn = 0; workers[turn].Engine.Ticks < MostTicks; turn = random.Below(Workers))
            {
                var (engine, numbering) = workers[turn];
                var answer = cubes.Run(turn, 1 + random.Below(1 << random.Below(14)));
                if (random.Below(500) == 0 && counters.Count < 10)
                {
                    engine.Dispose();
                    Start(turn, null);
                    continue;
                }
                proof.Write(numbering, engine.TakeProof());
                if (answer != Answer.Unknown)
                    return (answer, answer == Answer.Satisfiable ? simplified.Map.Lift(engine.Model()) : null);
                Share(turn);
                if (Revises)
                    Revise(turn);
                cubes.Report(turn, clause => proof.Write(presolve.ProofNames, ProofLog.StepOf(clause)));
                if (cubes.Refuted)
                    return (Answer.Unsatisfiable, null);
            }
            return (Answer.Unknown, null);
        }
        finally
        {
            foreach (var worker in workers)
                worker.Engine?.Dispose();
        }

        void Start(int index, WorkerEngine? prepared)
        {
            var engine = prepared ?? new WorkerEngine(simplified.Formula, ShrunkOptions(random, Techniques), logProof: true);
            if (prepared is null)
                counters.Add(engine.Counters);
            engine.StartExporting(new ExportLimits(Size: 30, Glue: 1 + random.Below(6), ShortSize: 3));
            engine.DivideWork(index, Workers);
            if (Revises)
                engine.Revisions.Role = index == 0 ? SimplifierRole.Leader : (SimplifierRole)random.Below(3);
            cubes.Start(index, engine);
            workers[index] = (engine, prepared is null ? presolve.ProofNames.ForAnotherEngine() : presolve.ProofNames);
            foreach (var clause in shared)
                engine.Imports.Import(clause, clause.Glue);
        }

        void Revise(int sender)
        {
            var revisions = workers[sender].Engine.Revisions;
            if (revisions.Take() is { } revision)
            {
                foreach (var other in workers.Where((_, receiver) => receiver != sender && random.Below(4) > 0))
                    other.Engine.Revisions.Offer(revision);
            }
            if (random.Below(50) == 0)
                revisions.Role = (SimplifierRole)random.Below(3);
        }

        void Share(int sender)
        {
            int old = shared.Count;
            workers[sender].Engine.TakeExports(shared);
            foreach (var clause in shared.Skip(old))
            {
                for (int receiver = 0; receiver < Workers; receiver++)
                {
                    if (receiver != sender && random.Below(4) > 0)
                        workers[receiver].Engine.Imports.Import(clause, clause.Glue, (byte)(sender + 1));
                }
            }
        }
    }

    /// <summary>Random options under which everything is due within a few conflicts.</summary>
    public static EngineOptions ShrunkOptions(Rng random, Techniques techniques) => new()
    {
        Seed = (long)random.Next(),
        Modes = random.Coin() ? SearchModes.Alternate : (SearchModes)random.Below(4),
        InitialPhase = random.Coin(),
        ReverseOrder = random.Coin(),
        FocusedTarget = random.Coin(),
        Lucky = random.Below(8) == 0,
        Shrink = random.Below(4) > 0,
        ModeInterval = 1 + random.Below(10),
        ReluctantInterval = 1 + random.Below(4),
        RandomInterval = 1 + random.Below(30),
        ReduceInterval = 1 + random.Below(8),
        RephaseInterval = 1 + random.Below(8),
        Techniques = techniques,
        FirstConflicts = random.Coin() ? 0 : random.Below(6),
        ProbeInterval = 1 + random.Below(8),
        EliminateInterval = 1 + random.Below(12),
        EliminateBound = random.Below(17),
        LeastEffort = 100 << random.Below(13),
    };
}
