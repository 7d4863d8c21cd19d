using System.Text.RegularExpressions;
using GraphMining.Drawing;
using GraphMining.Formats;
using GraphMining.Graphs;
using GraphMining.Learning;
using GraphMining.Schemas;
using GraphMining.Structures;
using GraphMining.Summaries;
using GraphMining.Values;

namespace GraphMining.PowerShell;

/// <summary>
/// Makes one picture of everything that is piped into a cmdlet. The results of other cmdlets are added as they come.
/// Files, text and other objects are read into one graph at the end.
/// </summary>
internal sealed class PictureInput(GraphMiningCmdlet cmdlet, Picture picture)
{
    private bool _isReadingText;

    public InputCollector Collector => field ??= new(cmdlet) { Intercept = TryDraw };

    /// <summary>Completes the picture and exports it. If there is nothing to draw, it warns instead.</summary>
    public void Finish(Action<Picture> export)
    {
        if (Collector.Finish() is [_, ..] inputs)
        {
            cmdlet.Stream((context, _) => picture.Add(GraphReader.Read(inputs, context: context), context));
        }

        if (picture.IsEmpty)
        {
            cmdlet.WriteWarning("There is nothing to draw, so nothing was written.");
            return;
        }

        if (picture.IsCut)
        {
            cmdlet.WriteWarning(
                "The picture is cut to stay readable, and says where. Raise -MaximumVertices to draw more.");
        }

        export(picture);
    }

    /// <summary>Draws a value that needs no reading. Files, text and objects are left to the collector.</summary>
    private bool TryDraw(object value)
    {
        switch (value)
        {
            case Structure structure:
                picture.Add(structure);
                return true;
            case string text when IsPattern(text):
                AddPattern(text);
                return true;
            case PSObject saved when IsSavedStructure(saved):
                picture.Add(StructureArgument.Read(saved, cmdlet.InlineContext));
                return true;
            case DataGraph graph:
                picture.Add(graph, cmdlet.InlineContext);
                return true;
            case GraphSummary summary:
                cmdlet.Stream((context, _) => picture.Add(summary, context));
                return true;
            case DocumentSchema schema:
                picture.Add(schema);
                return true;
            case DocumentGroup group:
                picture.Add(group);
                return true;
            case Finding finding:
                picture.Add(finding);
                return true;
            case DocumentChange change:
                picture.Add(change);
                return true;
            default:
                return false;
        }
    }

    private static bool IsSavedStructure(PSObject value) =>
        value.Properties["Pattern"]?.Value is string && value.Properties["Support"] is not null;

    // Any word is a valid pattern of one vertex, but it is far more likely a mistyped path, and so is a text such as
    // "Program Files (x86)\a.xml". Only a text that ends like a pattern, or has an unclosed parenthesis, is parsed,
    // and so is a path of several steps into a document.
    private void AddPattern(string text)
    {
        bool isPattern = text.TrimEnd()[^1] is ')' or '"' or ']'
            || text.Count(c => c == '(') > text.Count(c => c == ')')
            || (PathPattern.IsPath(text) && text.LastIndexOf('/') > 0);
        if (isPattern && !StructureArgument.LooksLikeFile(cmdlet, text))
        {
            picture.Add(Structure.Parse(text, cmdlet.InlineContext));
        }
        else
        {
            cmdlet.WriteError(
                SessionPaths.NothingAt(text).WithNote("If it is a label, put it in double quotes."));
        }
    }

    // No pattern begins as XML, JSON, OEM or a graph file does. Once such a text has begun, the rest belongs to it.
    private bool IsPattern(string text)
    {
        _isReadingText |= Regex.IsMatch(text, @"^\s*([<{\[]|/[/*]|[#%]\s|t\s+#\s|v\s+\d|X[PN]\s*$)");
        return !_isReadingText && !string.IsNullOrWhiteSpace(text) && Collector.ExistingPath(text) is null;
    }
}
