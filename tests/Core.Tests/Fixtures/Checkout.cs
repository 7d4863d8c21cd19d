namespace GraphMining.Tests.Fixtures;

/// <summary>Where the checkout is, and the reference data that lies beside it.</summary>
internal static class Checkout
{
    public static string Root { get; } = FindRoot();

    public static string SharedData { get; } = Path.GetFullPath(Path.Combine(Root, "..", "shared", "data"));

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "GraphMining.PowerShell.sln")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("Not run from a checkout.");
        }

        return folder.FullName;
    }
}
