using GraphMining.Graphs;

namespace GraphMining.Formats;

/// <summary>MDL molfiles, and the SD files that hold many of them with their data fields.</summary>
internal sealed class SdfFormat() : GraphFormat(InputFormat.Sdf, ".sdf", ".sd", ".mol")
{
    /// <summary>A molecule has three lines before its counts. Some files have a blank line or two more.</summary>
    private const int LinesToRecognize = 6;

    public override bool Recognizes(string head, string extension) =>
        (head.Contains("V2000") || head.Contains("V3000"))
        && head.Replace("\r\n", "\n").Split('\n', '\r').Take(LinesToRecognize)
            .Any(line => SdfParser.HasCountsAndVersion(line.AsSpan()));

    // SQL Server Compact names its databases .sdf too. They are binary, and a folder's are passed over.
    public override DataGraph? Read(TextInput input) =>
        input.Origin.IsListed && input.Text.Head.Contains('\0') && !Recognizes(input.Text.Head, "")
            ? null
            : new SdfParser(input).Parse();
}
