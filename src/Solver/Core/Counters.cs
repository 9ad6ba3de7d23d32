namespace ActorSat.Solver.Core;

/// <summary>What an engine has done so far.</summary>
internal sealed record Counters
{
    public long Conflicts { get; set; }
    public long Decisions { get; set; }
    public long Restarts { get; set; }
    public long Reductions { get; set; }
    public long Rephasings { get; set; }
    public long Advised { get; set; }
    public long Imported { get; set; }
    public long Fixed { get; set; }
    public long Eliminated { get; set; }
    public long Substituted { get; set; }
    public long Subsumed { get; set; }
    public long Strengthened { get; set; }
    public long StrengthenedOnTheFly { get; set; }
    public long Vivified { get; set; }
    public long Backbones { get; set; }
    public long FailedLiterals { get; set; }
    public long Transitive { get; set; }
    public long Congruent { get; set; }
    public long Swept { get; set; }
    public long Invented { get; set; }
    public long Compactions { get; set; }
    public long OutputsTried { get; set; }
    public long Revisions { get; set; }
    public long FocusedTicks { get; set; }
    public long StableTicks { get; set; }
    public long ChbTicks { get; set; }
    public long CubesSplit { get; set; }
    public long CubesRefuted { get; set; }
}
