using GraphMining.Graphs;

namespace GraphMining.Formats;

/// <summary>Reads texts and ready-made graphs into one worker's sink. It keeps the worker's parsers.</summary>
internal sealed class ContentReader(TreeSink sink, LabelRules rules)
{
    private readonly Dictionary<TreeFormat, Action<TextInput, TreeFeed>> _parsers = [];

    /// <summary>The sink for the events of documents. It is the worker's own, or one that stands before that.</summary>
    private readonly TreeSink _documents = Relabelling(sink, rules);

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
        TextFormat? format = FormatDetector.Detect(input, _documents);
        if (origin.IsListed && format?.IsReadWithAnother(origin) == true)
        {
            return;
        }

        input.IsFaultTolerated = format is YamlFormat && sink.ToleratesBrokenYaml && origin.IsListed
            && input.Options.Format == InputFormat.Auto;
        var from = new SinkInput(report.Index, origin.Place, format?.Id ?? InputFormat.Auto);
        if (from.Format == InputFormat.Json && FormatDetector.DescribeSavedResult(input) is { } saved)
        {
            input.WarnOnce("format", origin.IsListed ? saved : throw input.Error("SavedResult", saved));
        }
        else if (format is TreeFormat trees)
        {
            report.Run.NoteDocumentExtension(origin.Extension);
            ReadTrees(ParserOf(trees), trees.Id == InputFormat.JsonLines, input, from);
        }
        else if (format is not GraphFormat graphs || !TryReadGraph(graphs, input, from))
        {
            PassOver(input, report);
        }
    }

    /// <summary>Applies the options to a graph and gives it to the sink, or throws if the sink takes none.</summary>
    public void Deliver(DataGraph graph, SinkInput from)
    {
        CheckTakesGraphs(from);
        graph = GraphRewriter.Apply(graph, rules);
        sink.BeginInput(from);
        sink.Graph(graph);
        sink.EndInput();
    }

    private static TreeSink Relabelling(TreeSink sink, LabelRules rules)
    {
        if (!sink.TakesGraphs || rules.Options.Relabel?.Invoke(sink) is not { } first)
        {
            return sink;
        }

        first.Vocabulary = new Vocabulary(rules, first.WantsAllValues);
        return first;
    }

    private static void PassOver(TextInput input, InputReport report)
    {
        if (!input.Origin.IsListed)
        {
            string what = input.Origin.Path is null ? "names no file, and is" : "is";
            throw input.Error("UnknownFormat", $"{what} not XML, JSON, OEM, gSpan, Subdue or GraphML text. "
                + "If it is one of these, or YAML, SDF or an edge list, name it with -Format.");
        }

        if (WipedFiles.IsBlank(input.Text.Head))
        {
            report.HoldBlank(input.Origin, WipedFiles.Error(input));
        }
        else
        {
            input.Omit(input.Run.Unsupported);
        }
    }

    /// <summary>Returns false if the file is to be skipped: it is no graph after all, or the sink wants none.</summary>
    private bool TryReadGraph(GraphFormat format, TextInput input, SinkInput from)
    {
        if (format is OemFormat && _documents.TakesOemTrees)
        {
            return TryReadOemTrees(input, from);
        }

        if (input.Origin.IsListed && !sink.TakesGraphs)
        {
            return false;
        }

        CheckTakesGraphs(from);
        using FileCutter? cutter = Cuts?.CutterFor(from.Place, piece => Deliver(piece, from));
        input.Pieces = cutter;
        if (format.Read(input) is not { } graph)
        {
            return false;
        }

        cutter?.NoteSize(graph);
        Deliver(graph, from);
        return true;
    }

    private bool TryReadOemTrees(TextInput input, SinkInput from)
    {
        if (OemParser.Parse(input, keepsAllValues: true) is not { } objects)
        {
            return false;
        }

        var trees = new OemTrees(objects);
        ReadTrees(trees.Send, hasRecords: trees.Roots.Count > 1, input, from);
        return true;
    }

    private void CheckTakesGraphs(SinkInput from)
    {
        if (!sink.TakesGraphs)
        {
            throw GraphMiningException.At(
                "NotADocument", ErrorKind.InvalidArgument, from.Place,
                "is a graph, but this needs XML, JSON or YAML.");
        }
    }

    private Action<TextInput, TreeFeed> ParserOf(TreeFormat format)
    {
        if (!_parsers.TryGetValue(format, out Action<TextInput, TreeFeed>? parse))
        {
            _parsers.Add(format, parse = format.NewParser());
        }

        return parse;
    }

    private void ReadTrees(Action<TextInput, TreeFeed> parse, bool hasRecords, TextInput input, SinkInput from)
    {
        using FileCutter? cutter = Cuts?.CutterFor(from.Place, sink.Graph);
        var feed = new TreeFeed(input, _documents, () => new ReferenceGraph(input, cutter)) { HasRecords = hasRecords };
        sink.BeginInput(from);
        if (input.Options.IsDirected == false)
        {
            feed.SwitchToGraph();
        }

        try
        {
            parse(input, feed);
            feed.ConfirmEnd();
            if (feed.WholeDocuments == 0 && !input.Rules.Records.IsEmpty)
            {
                input.Omit(input.Run.WithoutRecords);
            }
        }
        catch (Exception error) when (FileErrors.EndsInput(error))
        {
            feed.Abandon();
            input.Fail(FileErrors.Describe(error, from.Place), feed.WholeDocuments);
        }

        feed.ReportFurtherSkips();
        if (feed.Graph is ReferenceGraph collected)
        {
            sink.Graph(collected.Build());
        }

        sink.EndInput();
    }
}
