using System.Collections;
using System.Collections.Concurrent;
using System.IO.Compression;
using System.Security.Cryptography;

namespace GraphMining.PowerShell;

/// <summary>The code sent to a session: two fixed scripts, and the core's assemblies if it lacks them.</summary>
internal static class ShippedCode
{
    private static readonly string[] Frameworks = ["net8.0", "net472"];
    private static readonly ConcurrentDictionary<string, Lazy<Archive>> Archives = new();

    /// <summary>The assemblies that are not sent, because only the calling machine uses them.</summary>
    public static string[] Unused { get; } = ["GraphMining.PowerShell.dll", "Microsoft.Msagl.dll", "QuikGraph.dll"];

    public static string OpenScript => field ??= ReadScript("Open-Shard.ps1");

    public static string InvokeScript => field ??= ReadScript("Invoke-Shard.ps1");

    /// <summary>The core's SHA-256 for each framework. A machine compares it with that of its own copy.</summary>
    public static Hashtable Hashes =>
        field ??= new Hashtable(Frameworks.Where(HasBuild).ToDictionary(framework => framework, HashOfCore));

    public static bool HasBuild(string framework) => Frameworks.Contains(framework) && File.Exists(CoreOf(framework));

    /// <summary>Returns a framework's assemblies, which are compressed only once for all machines.</summary>
    public static Archive ArchiveOf(string framework) =>
        Archives.GetOrAdd(framework, _ => new(() => Pack(framework))).Value;

    private static Archive Pack(string framework)
    {
        byte[] images = ImagesOf(framework);
#if NET
        // .NET Framework has no Brotli. A quality above 7 would take seconds.
        if (framework != "net472")
        {
            var buffer = new byte[BrotliEncoder.GetMaxCompressedLength(images.Length)];
            BrotliEncoder.TryCompress(images, buffer, out int length, quality: 7, window: 22);
            return new(buffer[..length], IsBrotli: true);
        }
#endif
        using var packed = new MemoryStream();
        using (var zip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            zip.Write(images, 0, images.Length);
        }

        return new(packed.ToArray(), IsBrotli: false);
    }

    private static byte[] ImagesOf(string framework)
    {
        using var images = new MemoryStream();
        using var writer = new BinaryWriter(images);
        foreach (string path in Directory.GetFiles(FolderOf(framework), "*.dll")
            .Where(path => !Unused.Contains(Path.GetFileName(path))))
        {
            byte[] image = File.ReadAllBytes(path);
            writer.Write(image.Length);
            writer.Write(image);
        }

        writer.Write(0);
        return images.ToArray();
    }

    private static string FolderOf(string framework) =>
        Path.Combine(Path.GetDirectoryName(typeof(ShippedCode).Assembly.Location)!, "..", framework);

    private static string CoreOf(string framework) => Path.Combine(FolderOf(framework), "GraphMining.Core.dll");

    private static string HashOfCore(string framework)
    {
        using var sha = SHA256.Create();
        return string.Concat(sha.ComputeHash(File.ReadAllBytes(CoreOf(framework))).Select(value => $"{value:X2}"));
    }

    private static string ReadScript(string name)
    {
        using var reader = new StreamReader(typeof(ShippedCode).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    /// <summary>Each assembly's length and bytes, then a length of 0, all compressed with Brotli or gzip.</summary>
    public sealed record Archive(byte[] Bytes, bool IsBrotli);
}
