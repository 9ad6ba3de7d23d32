using ActorSat.Solver;

namespace ActorSat.Lab.Experiments;

/// <summary>What the experiments that solve formulas under several seeds have in common.</summary>
internal static class Grid
{
    private const int MostSeeds = 10_000;
    private const int MostRuns = 1_000_000;

    /// <summary>The number of seeds, if the grid is not too large with them.</summary>
    public static int ReadSeeds(ExperimentFile file, long runsOfOneSeed)
    {
        file.Root.Allow("seeds");
        int seeds = file.Root.Has("seeds") ? file.Root.Int("seeds", 1, MostSeeds) : 1;
        return seeds * runsOfOneSeed <= MostRuns
            ? seeds
            : throw new UserException($"{file.Path}: the grid has {seeds * runsOfOneSeed} runs, and may have at most {MostRuns}");
    }
}
