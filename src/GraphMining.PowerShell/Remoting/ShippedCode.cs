using System.Collections;
using System.Collections.Concurrent;
using System.IO.Compression;
using System.Security.Cryptography;

namespace GraphMining.PowerShell;

/// <summary>What a session is sent: two fixed scripts, and the core's assemblies if it lacks them.</summary>
internal static class ShippedCode
{
    private static readonly string[] Frameworks = ["net8.0", "net472"];
    private static readonly string[] NotNeeded = ["GraphMining.PowerShell.dll", "Microsoft.Msagl.dll"];
    private static readonly ConcurrentDictionary<string, byte[]> Archives = new();

    public static string OpenScript => field ??= ReadScript("Open-Part.ps1");

    public static string InvokeScript => field ??= ReadScript("Invoke-Part.ps1");

    /// <summary>The SHA-256 of the core for each framework, by which a machine knows its copy for this build.</summary>
    public static Hashtable Hashes =>
        field ??= new Hashtable(Frameworks.Where(HasBuild).ToDictionary(framework => framework, HashOfCore));

    public static bool HasBuild(string framework) => Frameworks.Contains(framework) && File.Exists(CoreOf(framework));

    /// <summary>A zip of the assemblies for a framework that <see cref="HasBuild"/>.</summary>
    public static byte[] Archive(string framework) => Archives.GetOrAdd(framework, _ =>
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            FileInfo[] files = new DirectoryInfo(FolderOf(framework)).GetFiles("*.dll");
            foreach (FileInfo file in files.Where(file => !NotNeeded.Contains(file.Name)))
            {
                using Stream entry = zip.CreateEntry(file.Name).Open();
                using FileStream source = file.OpenRead();
                source.CopyTo(entry);
            }
        }

        return bytes.ToArray();
    });

    private static string FolderOf(string framework) =>
        Path.Combine(Path.GetDirectoryName(typeof(ShippedCode).Assembly.Location)!, "..", framework);

    private static string CoreOf(string framework) => Path.Combine(FolderOf(framework), "GraphMining.Core.dll");

    private static string HashOfCore(string framework)
    {
        using var sha = SHA256.Create();
        return string.Concat(sha.ComputeHash(File.ReadAllBytes(CoreOf(framework)))
            .Select(part => part.ToString("X2", System.Globalization.CultureInfo.InvariantCulture)));
    }

    private static string ReadScript(string name)
    {
        using var reader = new StreamReader(typeof(ShippedCode).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
