namespace ActorSat.Lab.Tables;

internal static class UserText
{
    /// <summary>File names, cells and solvers' messages must neither break a line nor steer the terminal.</summary>
    public static string Printable(string text) => string.Concat(text.Select(each => char.IsControl(each) ? '?' : each));
}
