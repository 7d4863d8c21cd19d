using GraphMining.Graphs;

namespace GraphMining.Formats;

/// <summary>Reads texts and ready-made graphs into one worker's sink. It keeps the worker's parsers.</summary>
internal sealed class ContentReader(TreeSink sink)
{
    private readonly Dictionary<TreeFormat, Action<TextInput, TreeFeed>> _parsers = [];

    /// <summary>How to cut the current input into pieces, or null if the sink gets each graph whole.</summary>
    public CutPlan? Cuts { get; set; }

    /// <summary>The documents to read from the current input, or null for all.</summary>
    public DocumentSelection? Selection { get; set; }

    public void Read(InputStream bytes, InputOrigin origin, bool isUtf8, InputReport report)
    {
        if (Selection?.Files.ContainsKey(origin.Place) == false || !sink.Wants(report.Index, origin))
        {
            return;
        }

        origin = Selection is null ? origin : origin.LimitedTo(Selection);
        using var input = new TextInput(bytes, origin, isUtf8, report);
        TextFormat? format = FormatDetector.Detect(input, sink.TakesGraphs);
        var from = new SinkInput(report.Index, origin.Place, format?.Id ?? InputFormat.Auto);
        if (from.Format == InputFormat.Json && FormatDetector.DescribeSavedResult(input) is { } saved)
        {
            input.WarnOnce("format", origin.IsListed ? saved : throw input.Error("SavedResult", saved));
        }
        else if (format is TreeFormat trees)
        {
            report.Run.NoteDocumentExtension(origin.Extension);
            ReadTrees(trees, input, from);
        }
        else if (format is not GraphFormat graphs || !TryReadGraph(graphs, input, from))
        {
            PassOver(input, report);
        }
    }

    /// <summary>Applies the options to a graph and gives it to the sink, or throws if the sink takes none.</summary>
    public void Deliver(DataGraph graph, SinkInput from, LabelRules rules)
    {
        CheckTakesGraphs(from);
        graph = GraphRewriter.Apply(graph, rules);
        sink.BeginInput(from);
        sink.Graph(graph);
        sink.EndInput();
    }

    private static void PassOver(TextInput input, InputReport report)
    {
        if (!input.Origin.IsListed)
        {
            string what = input.Origin.Path is null ? "names no file, and is" : "is";
            throw input.Error("UnknownFormat", $"{what} not XML, JSON, OEM, gSpan, Subdue or GraphML text. "
                + "If it is one of these, name it with -Format.");
        }

        report.PassOver(input.Origin, WipedFiles.IsBlank(input.Text.Head) ? WipedFiles.Error(input) : null);
    }

    /// <summary>Returns false if the file is to be skipped: it is no graph after all, or the sink wants none.</summary>
    private bool TryReadGraph(GraphFormat format, TextInput input, SinkInput from)
    {
        if (input.Origin.IsListed && !sink.TakesGraphs)
        {
            return false;
        }

        CheckTakesGraphs(from);
        using FileCutter? cutter = Cuts?.CutterFor(from.Place, piece => Deliver(piece, from, input.Rules));
        input.Pieces = cutter;
        if (format.Read(input) is not { } graph)
        {
            return false;
        }

        cutter?.NoteSize(graph);
        Deliver(graph, from, input.Rules);
        return true;
    }

    private void CheckTakesGraphs(SinkInput from)
    {
        if (!sink.TakesGraphs)
        {
            throw GraphMiningException.At(
                "NotADocument", ErrorKind.InvalidArgument, from.Place, "is a graph, but this needs XML or JSON.");
        }
    }

    private void ReadTrees(TreeFormat format, TextInput input, SinkInput from)
    {
        if (!_parsers.TryGetValue(format, out Action<TextInput, TreeFeed>? parse))
        {
            _parsers.Add(format, parse = format.NewParser());
        }

        using FileCutter? cutter = Cuts?.CutterFor(from.Place, sink.Graph);
        var feed = new TreeFeed(input, sink, () => new ReferenceGraph(input, cutter))
        {
            HasRecords = format.Id == InputFormat.JsonLines,
        };
        sink.BeginInput(from);
        if (input.Options.IsDirected == false)
        {
            feed.SwitchToGraph();
        }

        try
        {
            parse(input, feed);
            feed.ConfirmEnd();
        }
        catch (Exception error) when (FileErrors.EndsInput(error))
        {
            feed.Abandon();
            input.Fail(FileErrors.Describe(error, from.Place), feed.WholeDocuments);
        }

        if (feed.Graph is ReferenceGraph collected)
        {
            sink.Graph(collected.Build());
        }

        sink.EndInput();
    }
}
