#if NET
using System.Reflection;
using System.Runtime.Loader;

namespace GraphMining.PowerShell;

/// <summary>
/// Loads the core and its libraries in a context of their own. The default context holds only one version of an
/// assembly, so there our YamlDotNet, MSAGL or QuikGraph and another module's would shut each other out.
/// </summary>
/// <remarks>
/// <c>GraphMining.psm1</c> calls <see cref="Load()"/> before anything touches a cmdlet. This class must not name a type
/// of the core, since that would load the core into the default context.
/// </remarks>
internal sealed class CoreLoader : AssemblyLoadContext
{
    private const string Core = "GraphMining.Core";
    private const string QuikGraph = "QuikGraph";

    private static readonly string Folder = Path.GetDirectoryName(typeof(CoreLoader).Assembly.Location)!;
    private static readonly Lazy<CoreLoader> Instance = new(() => new CoreLoader());

    private readonly Assembly[] _shared;

    private CoreLoader()
        : base("GraphMining")
    {
        Assembly core = IdenticalInDefault(Core) ?? LoadFromAssemblyPath(PathOf(Core));

        // Scripts name QuikGraph's types too. PowerShell finds those of a file that is loaded in this way, but only
        // after those of the default context, so another module's QuikGraph keeps its names.
        _shared = [core, IdenticalInDefault(QuikGraph) ?? Assembly.LoadFile(PathOf(QuikGraph))];
        Default.Resolving += (_, wanted) => Array.Find(_shared, assembly => Serves(assembly.GetName(), wanted));
        ShowTypesToScripts(core);

        // A script that later loads this very version of QuikGraph means to use it on what ToQuikGraph() returns.
        AppDomain.CurrentDomain.AssemblyLoad += (_, loaded) =>
        {
            Assembly other = loaded.LoadedAssembly;
            if (other.FullName == _shared[1].FullName && GetLoadContext(other) == Default)
            {
                ShowTypesToScripts(_shared[1]);
            }
        };
    }

    /// <summary>Loads the core, once for all the runspaces of a process.</summary>
    public static void Load() => _ = Instance.Value;

    protected override Assembly? Load(AssemblyName assemblyName) => assemblyName.Name switch
    {
        QuikGraph => _shared[1],
        { } name when File.Exists(PathOf(name)) => LoadFromAssemblyPath(PathOf(name)),
        _ => null,
    };

    private static string PathOf(string name) => Path.Combine(Folder, name + ".dll");

    /// <summary>
    /// Code that was built against an earlier core runs on this one. QuikGraph has to be the same version.
    /// </summary>
    private static bool Serves(AssemblyName ours, AssemblyName wanted) =>
        ours.Name == wanted.Name
            && (ours.Version == wanted.Version || (ours.Name == Core && !(ours.Version < wanted.Version)));

    /// <summary>
    /// If the process already has the very version that we ship, sharing it lets objects pass between us.
    /// </summary>
    private static Assembly? IdenticalInDefault(string name) => Default.Assemblies.FirstOrDefault(
        assembly => assembly.GetName().Name == name && assembly.FullName == GetAssemblyName(PathOf(name)).FullName);

    /// <summary>
    /// PowerShell does not look for types in a context like ours, so each public type gets its full name as a type
    /// accelerator.
    /// </summary>
    private static void ShowTypesToScripts(Assembly assembly)
    {
        var add = typeof(PSObject).Assembly.GetType("System.Management.Automation.TypeAccelerators")!
            .GetMethod("Add")!.CreateDelegate<Action<string, Type>>();
        foreach (Type type in assembly.GetExportedTypes())
        {
            add(type.FullName!, type);
        }
    }
}
#endif
