using System.Runtime.InteropServices;

namespace ActorSat.Ipasir;

/// <summary>The functions of ipasir.h. A null solver, which a failed ipasir_init gives, never has an answer.</summary>
internal static unsafe class Exports
{
    private static readonly nint Name =
        Marshal.StringToCoTaskMemUTF8($"actorsat-{typeof(Exports).Assembly.GetName().Version!.ToString(3)}");

    [UnmanagedCallersOnly(EntryPoint = "ipasir_signature")]
    public static nint Signature() => Name;

    [UnmanagedCallersOnly(EntryPoint = "ipasir_init")]
    public static nint Init()
    {
        try
        {
            return GCHandle<IpasirSolver>.ToIntPtr(new(new IpasirSolver()));
        }
        catch (Exception error)
        {
            IpasirSolver.Complain(error);
            return 0;
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "ipasir_release")]
    public static void Release(nint solver)
    {
        Of(solver)?.Dispose();
        GCHandle<IpasirSolver>.FromIntPtr(solver).Dispose();
    }

    [UnmanagedCallersOnly(EntryPoint = "ipasir_add")]
    public static void Add(nint solver, int literal) => Of(solver)?.Add(literal);

    [UnmanagedCallersOnly(EntryPoint = "ipasir_assume")]
    public static void Assume(nint solver, int literal) => Of(solver)?.Assume(literal);

    [UnmanagedCallersOnly(EntryPoint = "ipasir_solve")]
    public static int Solve(nint solver) => Of(solver)?.Solve() ?? 0;

    [UnmanagedCallersOnly(EntryPoint = "ipasir_val")]
    public static int Value(nint solver, int literal) => Of(solver)?.ValueOf(literal) ?? 0;

    [UnmanagedCallersOnly(EntryPoint = "ipasir_failed")]
    public static int Failed(nint solver, int literal) => Of(solver)?.HasFailed(literal) == true ? 1 : 0;

    [UnmanagedCallersOnly(EntryPoint = "ipasir_set_terminate")]
    public static void SetTerminate(nint solver, void* data, delegate* unmanaged<void*, int> terminate) =>
        Of(solver)?.SetTerminate(data, terminate);

    [UnmanagedCallersOnly(EntryPoint = "ipasir_set_learn")]
    public static void SetLearn(nint solver, void* data, int mostLiterals, delegate* unmanaged<void*, int*, void> learn) =>
        Of(solver)?.SetLearn(data, mostLiterals, learn);

    private static IpasirSolver? Of(nint solver) => solver == 0 ? null : GCHandle<IpasirSolver>.FromIntPtr(solver).Target;
}
