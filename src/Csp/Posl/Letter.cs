namespace ActorSat.Csp.Posl;

/// <summary>A configuration or a module on its way to a solver. Its arrays are shared, and must not be changed.</summary>
/// <param name="To">The receiver's index in the solver set.</param>
/// <param name="Port">Which of the receiver's communication modules it is for.</param>
/// <param name="Values">The configuration, or nothing if a module is sent.</param>
/// <param name="Module">The name of the module, which the receiver looks up in its own library.</param>
/// <param name="Parameters">The module's arguments.</param>
internal sealed record Letter(int To, int Port, int[] Values, string? Module = null, double[]? Parameters = null);
