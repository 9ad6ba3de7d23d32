namespace ActorSat.Solver;

/// <summary>The outcome of one solve. It is immutable, and outlives both later calls and its solver.</summary>
public sealed class SatResult
{
    private readonly SatModel? model;
    private readonly IReadOnlyList<int>? failed;

    private SatResult(SatStatus status, SatModel? model, IReadOnlyList<int>? failed) =>
        (Status, this.model, this.failed) = (status, model, failed);

    /// <summary>The answer, or <see cref="SatStatus.Unknown"/> if a limit was reached.</summary>
    public SatStatus Status { get; }

    /// <summary>Values that satisfy every clause and assumption. They have been checked against both.</summary>
    /// <exception cref="InvalidOperationException">The status is not <see cref="SatStatus.Satisfiable"/>.</exception>
    public SatModel Model => model ?? throw new InvalidOperationException($"There is no model: the status is {Status}.");

    /// <summary>
    /// Assumptions that cannot all hold together with the clauses, once each and in the order given. The set need not
    /// be minimal. If it is empty, the clauses alone are unsatisfiable.
    /// </summary>
    /// <exception cref="InvalidOperationException">The status is not <see cref="SatStatus.Unsatisfiable"/>.</exception>
    public IReadOnlyList<int> FailedAssumptions =>
        failed ?? throw new InvalidOperationException($"There are no failed assumptions: the status is {Status}.");

    internal static SatResult Unknown { get; } = new(SatStatus.Unknown, null, null);

    /// <summary>The name of the status.</summary>
    public override string ToString() => Status.ToString();

    internal static SatResult Satisfiable(SatModel model) => new(SatStatus.Satisfiable, model, null);

    internal static SatResult Unsatisfiable(IEnumerable<int> failed) =>
        new(SatStatus.Unsatisfiable, null, [.. failed.Distinct()]);
}
