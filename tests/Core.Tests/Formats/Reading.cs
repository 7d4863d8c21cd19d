using System.IO.Compression;
using System.Text;
using GraphMining.Formats;
using GraphMining.Graphs;

namespace GraphMining.Tests.Formats;

/// <summary>What one read gave and said.</summary>
internal sealed record Reading(DataGraph Graph, List<GraphMiningException> Errors, List<string> Warnings)
{
    public static ReadOptions AllValues { get; } = new() { IncludeValue = ["*"] };

    /// <summary>The forest in document order, as <c>a(@b c(=1)) | a</c>. It must have no references.</summary>
    public string Trees => string.Join(" | ", Graph.Arrays.DocumentStart.SkipLast(1).Select(TreeAt));

    public IEnumerable<string> DocumentNames => Graph.Documents.Select(document => document.Name);

    public static Reading ReadAll(IEnumerable<DataInput> inputs, ReadOptions? options = null, int threads = 2)
    {
        var run = new RecordedRun();
        DataGraph graph = GraphReader.Read(inputs, options, run.Context with { Threads = threads });
        return new Reading(graph, [.. run.Errors], [.. run.Warnings]);
    }

    public static Reading ReadText(string text, ReadOptions? options = null) =>
        ReadAll([DataInput.FromText(text)], options);

    public static Reading ReadPath(string path, ReadOptions? options = null) =>
        ReadAll([DataInput.FromPath(path)], options);

    public static Reading ReadFile(string name, byte[] bytes, ReadOptions? options = null)
    {
        using var folder = new TempFolder();
        return ReadPath(folder.Write(name, bytes), options);
    }

    public static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    public static string Repeat(string text, int times) => string.Concat(Enumerable.Repeat(text, times));

    public static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    public static byte[] Zip(params (string Name, byte[] Bytes)[] entries)
    {
        using var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach ((string name, byte[] bytes) in entries)
            {
                using Stream entry = zip.CreateEntry(name).Open();
                entry.Write(bytes);
            }
        }

        return packed.ToArray();
    }

    /// <summary>Asserts that there was no error, and exactly one warning for each of these phrases.</summary>
    public Reading Saying(params string[] phrases)
    {
        Assert.Empty(Errors.Select(error => error.Message));
        Assert.True(Warnings.Count == phrases.Length, $"The warnings were: {string.Join(" / ", Warnings)}");
        Assert.All(phrases.Zip(Warnings), pair => Assert.Contains(pair.First, pair.Second));
        return this;
    }

    private string TreeAt(int vertex)
    {
        GraphArrays arrays = Graph.Arrays;
        int[] children = arrays.EdgeTarget[arrays.EdgeStart[vertex]..arrays.EdgeStart[vertex + 1]];
        string label = Graph.VertexLabels[arrays.VertexLabel[vertex]];
        return children.Length == 0 ? label : $"{label}({string.Join(' ', children.Select(TreeAt))})";
    }
}
