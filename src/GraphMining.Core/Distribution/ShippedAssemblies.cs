#if !NET
using System.Reflection;

namespace GraphMining.Distribution;

/// <summary>
/// .NET Framework does not find assemblies that were loaded from bytes. The session's script calls this first.
/// </summary>
internal static class ShippedAssemblies
{
    public static void Register(Assembly[] assemblies) => AppDomain.CurrentDomain.AssemblyResolve += (_, wanted) =>
        assemblies.Contains(wanted.RequestingAssembly)
            ? Array.Find(assemblies, assembly => assembly.GetName().Name == new AssemblyName(wanted.Name).Name)
            : null;
}
#endif
