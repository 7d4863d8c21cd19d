using System.IO.Compression;
using System.Runtime.CompilerServices;
using System.Text;
using GraphMining.Structures;
using GraphMining.Summaries;

namespace GraphMining.Drawing;

/// <summary>
/// Writes the JSON that <c>Page/data.js</c> describes. Structures share most of their parts and boxes, so each is
/// stored once and referred to by number. The JSON is gzipped and encoded as base64, which makes it small and keeps
/// every label out of the page's markup.
/// </summary>
internal sealed class ReportData
{
    private const int MaxSummaryEntries = 20_000;
    private const int MaxNameLength = 300;

    private readonly ReportContent _content;
    private readonly StableJsonWriter _json;
    private readonly PartTable _parts = new();
    private readonly Numbering<string> _lines = new();
    private readonly Numbering<int> _documents = new();

    private ReportData(ReportContent content, TextWriter text) =>
        (_content, _json) = (content, new StableJsonWriter(text));

    public static string Pack(ReportContent content, RunContext context)
    {
        ReportEntry[] entries = ReportEntry.Of(content, context);
        using var packed = new MemoryStream();
        using (var zip = new GZipStream(packed, CompressionLevel.Optimal))
        using (var text = new StreamWriter(zip, new UTF8Encoding(), 1 << 16))
        {
            new ReportData(content, text).Write(entries, context.Cancellation);
        }

        return Convert.ToBase64String(packed.ToArray(), Base64FormattingOptions.InsertLineBreaks).Replace("\r", "");
    }

    private void Write(ReportEntry[] entries, CancellationToken cancellation)
    {
        _json.BeginObject(oneLine: true)
            .Name("documentCount").Value(_content.Summary.DocumentCount)
            .Name("noun").Value(SupportWording.NounFor(_content.Summary))
            .Name("measure").Value(_content.Request.Measure.ToString())
            .Name("options").Value(_content.Options.AsParameters(_content.Request.Measure))
            .Name("lowest").Value(_content.Coverage.Threshold);
        WriteArray("structures", entries, entry =>
        {
            cancellation.ThrowIfCancellationRequested();
            WriteEntry(entry);
        });
        WriteArray("parts", _parts.Parts.Items, part =>
            BeginVertex(part.Label, part.Link).Name("parent").Value(part.Parent).End());
        WriteArray("lines", _lines.Items, line => _json.Value(line));
        WriteArray("names", _documents.Items, document =>
            _json.Value(DisplayText.Of(_content.Summary.Graph!.Documents[document].Name, MaxNameLength)));
        WriteSummary(_content.Summary);
        _json.End();
    }

    private void WriteEntry(ReportEntry entry)
    {
        _json.BeginObject()
            .Name("pattern").Value(entry.Pattern)
            .Name("support").Value(entry.Structure.Support)
            .Name("isExact").Value(entry.Structure.IsExact)
            .Name("vertices").Value(entry.Structure.VertexCount)
            .Name("edges").Value(entry.Structure.EdgeCount)
            .Name("isNetwork").Value(entry.Figure.IsNetwork);
        WriteDeltas("parts", _parts.Add(entry.Outline, entry.Figure.IsNetwork));
        _json.Name("figure").BeginObject()
            .Name("width").Value((long)entry.Figure.Width)
            .Name("height").Value((long)entry.Figure.Height)
            .Name("note").Value(entry.Figure.Note ?? "")
            .Name("cut").Value(entry.Figure.Cut ?? "");
        WriteDeltas("lines", entry.Figure.Lines.Select(_lines.Of));
        _json.End();
        if (entry.Documents is var (holding, lacking))
        {
            _json.Name("documents").BeginObject();
            WriteDocuments("holding", holding);
            WriteDocuments("lacking", lacking);
            _json.End();
        }

        _json.End();
    }

    private void WriteDocuments(string name, DocumentList list)
    {
        _json.Name(name).BeginObject().Name("count").Value(list.Count);
        WriteDeltas("first", list.First.Select(_documents.Of));
        _json.End();
    }

    private void WriteSummary(GraphSummary summary)
    {
        SummaryVertex[] roots = SummarySketch.Roots(summary) is [_, ..] found ? found : [.. summary.Vertices];
        SummaryEdge[] edges = [.. SummarySketch.Arcs(summary)];
        string note = "Under each label are its neighbours, the commonest first, counted wherever that label occurs."
            + (Math.Max(roots.Length, edges.Length) > MaxSummaryEntries
                ? $" Only the {Wording.Number(MaxSummaryEntries)} commonest entries are included."
                : "");
        _json.Name("summary").BeginObject().Name("note").Value(note);
        WriteArray("roots", roots.Take(MaxSummaryEntries), root =>
            EndEntry(BeginVertex(root.Label, ""), root.Count, root.Documents));
        WriteArray("edges", edges.Take(MaxSummaryEntries), edge =>
        {
            string link =
                SummarySketch.IsNesting(summary, edge) ? "" : DisplayText.Arrow(edge.Label, summary.IsDirected);
            BeginVertex(edge.Target, link).Name("source").Value(DisplayText.Of(edge.Source, MaxNameLength));
            EndEntry(_json, edge.Count, edge.Documents);
        });
        _json.End();

        static void EndEntry(StableJsonWriter json, long count, long documents) =>
            json.Name("count").Value(count).Name("documents").Value(documents).End();
    }

    private StableJsonWriter BeginVertex(string label, string link) =>
        _json.BeginObject().Name("label").Value(DisplayText.Of(label, MaxNameLength)).Name("link").Value(link);

    // Each number is written as its difference from the one before. That is usually 1, which compresses very well.
    [MethodImpl(Jit.Hot)]
    private void WriteDeltas(string name, IEnumerable<int> numbers)
    {
        _json.Name(name).BeginArray();
        int last = 0;
        foreach (int number in numbers)
        {
            _json.Value(number - last);
            last = number;
        }

        _json.End();
    }

    private void WriteArray<T>(string name, IEnumerable<T> items, Action<T> write)
    {
        _json.Name(name).BeginArray();
        foreach (T item in items)
        {
            write(item);
        }

        _json.End();
    }
}
