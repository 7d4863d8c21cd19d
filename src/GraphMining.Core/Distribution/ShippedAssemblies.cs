#if !NET
using System.Reflection;

namespace GraphMining.Distribution;

/// <summary>
/// Lets the assemblies that were sent to a session find each other. The .NET Framework does not do that for assemblies
/// that were loaded from bytes, so the session's script calls this first.
/// </summary>
internal static class ShippedAssemblies
{
    public static void Register(Assembly[] assemblies) => AppDomain.CurrentDomain.AssemblyResolve += (_, wanted) =>
        assemblies.Contains(wanted.RequestingAssembly)
            ? Array.Find(assemblies, assembly => assembly.GetName().Name == new AssemblyName(wanted.Name).Name)
            : null;
}
#endif
