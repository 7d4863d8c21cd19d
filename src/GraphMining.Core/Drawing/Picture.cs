using GraphMining.Graphs;
using GraphMining.Learning;
using GraphMining.Mining.Subdue;
using GraphMining.Schemas;
using GraphMining.Structures;
using GraphMining.Summaries;
using GraphMining.Values;

namespace GraphMining.Drawing;

/// <summary>
/// A picture of structures, graphs, summaries, schemas, kinds, findings and changes, in titled panels.
///
/// Each thing that is added becomes a <see cref="Sketch"/>, a plain labelled graph. <see cref="PanelMaker"/> folds and
/// cuts that into a <see cref="Panel"/> of boxes and connectors, and the panels are then written as SVG or DOT.
/// </summary>
public sealed class Picture
{
    internal const int DefaultMaximumVertices = 300;

    private readonly List<Panel> _panels = [];
    private readonly List<HierarchyLevel> _levels = [];
    private readonly List<Finding> _findings = [];
    private readonly List<DocumentChange> _changes = [];

    // The sketches that are small enough to be drawn unfolded, by panel index. They are kept because all panels are
    // folded alike as soon as one needs it.
    private readonly Dictionary<int, Sketch> _small = [];
    private bool _hasFoldedPanel;
    private int _hierarchyPlace;
    private int _structures;

    /// <summary>A heading over all the panels.</summary>
    public string? Title { get; init; }

    /// <summary>
    /// The most vertices drawn for each thing added, or 0 for no limit. A panel that is cut says so in its heading.
    /// </summary>
    public int MaximumVertices { get; init; } = DefaultMaximumVertices;

    /// <summary>Whether anything was too large to be drawn whole.</summary>
    public bool IsCut => ToSheet().Panels.Any(panel => panel.Cut is not null);

    internal bool IsEmpty => _panels.Count + _findings.Count + _changes.Count == 0;

    private int Limit => MaximumVertices > 0 ? MaximumVertices : int.MaxValue;

    /// <summary>
    /// Adds a structure. Structures are numbered in the order they are added. Two or more levels of a compression
    /// hierarchy also get a panel that shows which contain which.
    /// </summary>
    public void Add(Structure structure)
    {
        if (structure is HierarchyLevel level)
        {
            _hierarchyPlace = _levels.Count == 0 ? _panels.Count : _hierarchyPlace;
            _levels.Add(level);
            Add(StructureSketch.Of(level, $"{DisplayText.Of(level.Label)}: "));
        }
        else
        {
            Add(StructureSketch.Of(structure, $"{Wording.Number(++_structures)}. "));
        }
    }

    /// <summary>
    /// Adds the graph's first documents. For a compressed graph, the levels of its hierarchy are added first.
    /// </summary>
    public void Add(DataGraph graph, RunContext? context = null)
    {
        foreach (HierarchyLevel level in (graph as CompressedGraph)?.Hierarchy ?? [])
        {
            Add(level);
        }

        _panels.AddRange(GraphSketch.Panels(graph, Limit, context?.Cancellation ?? default));
    }

    public void Add(GraphSummary summary, RunContext? context = null)
    {
        // A summary counts its labels on first use. Counting them here, with the context, lets the caller cancel.
        summary.CountsOf(context ?? RunContext.Default);
        Add(SummarySketch.Of(summary), context?.Cancellation ?? default);
    }

    public void Add(DocumentSchema schema) => Add(SchemaSketch.Of(schema));

    /// <summary>Adds the usual structure of a kind of document, on which what sets it apart is marked.</summary>
    public void Add(DocumentGroup group) => Add(KindSketch.Of(group));

    /// <summary>Marks a finding on the usual structure of its kind. Only changes follow these panels.</summary>
    public void Add(Finding finding) => _findings.Add(finding);

    /// <summary>Marks a change on the structure of the changed files. These panels come last.</summary>
    public void Add(DocumentChange change) => _changes.Add(change);

    public string ToDot(RunContext? context = null) => ToText(DotWriter.Write, context);

    public string ToSvg(RunContext? context = null) => ToText(SvgWriter.Write, context);

    /// <summary>Saves the picture. An existing file is replaced only once the new one is complete.</summary>
    /// <exception cref="GraphMiningException">It cannot be written, or Graphviz is needed and missing.</exception>
    public void Save(string path, PictureFormat format, RunContext? context = null)
    {
        string source = format == PictureFormat.Svg ? ToSvg(context) : ToDot(context);
        if (format.NeedsGraphviz())
        {
            AtomicFile.Write(path, stream => Graphviz.Render(source, format, stream, context ?? RunContext.Default));
        }
        else
        {
            AtomicFile.WriteText(path, text => text.Write(source));
        }
    }

    private void Add(Sketch sketch, CancellationToken cancellation = default)
    {
        if (PanelMaker.NeedsFolding(sketch))
        {
            _hasFoldedPanel = true;
        }
        else
        {
            _small[_panels.Count] = sketch;
        }

        _panels.Add(PanelMaker.Make(sketch, Limit, cancellation: cancellation));
    }

    private string ToText(Action<Sheet, TextWriter, RunContext> write, RunContext? context)
    {
        using var text = new StringWriter { NewLine = "\n" };
        write(ToSheet(), text, context ?? RunContext.Default);
        return text.ToString();
    }

    private Sheet ToSheet()
    {
        List<Panel> panels = [.. _panels.Select((panel, place) =>
            _hasFoldedPanel && _small.TryGetValue(place, out Sketch? sketch)
                ? PanelMaker.Make(sketch, Limit, folds: true)
                : panel)];
        if (_levels.Count > 1)
        {
            panels.Insert(_hierarchyPlace, PanelMaker.Make(HierarchySketch.Of(_levels), Limit));
        }

        panels.AddRange(FindingSketch.Of(_findings).Concat(ChangeSketch.Of(_changes))
            .Select(sketch => PanelMaker.Make(sketch, Limit)));
        return new Sheet(Title is [_, ..] ? DisplayText.Of(Title, longest: 200) : null, panels);
    }
}
