namespace ActorSat.Cli.Printing;

/// <summary>Lets a live view share the terminal with ordinary lines, on standard output as well as standard error.</summary>
internal static class Screen
{
    public static Lock Gate { get; } = new();

    /// <summary>Set while there is a view. It is called under <see cref="Gate"/>.</summary>
    public static Action? Erase { get; set; }

    /// <summary>Takes the view off the terminal, and keeps it off until the result is disposed.</summary>
    public static Lock.Scope Aside()
    {
        var scope = Gate.EnterScope();
        Erase?.Invoke();
        return scope;
    }
}
