using GraphMining.Learning;

namespace GraphMining.Drawing;

/// <summary>
/// The usual parts of some documents as one tree of labels, on which places are marked with a colour and notes. A place
/// that has a key, such as <c>add[@key='Timeout']</c>, is drawn beside the <c>add</c> that stands for all entries.
/// </summary>
internal sealed class MarkedTree
{
    private const int MaxNotes = 6;
    private const int MaxPartsUnfolded = 100;

    /// <summary>The root of JSON documents, and the parent of XML roots.</summary>
    public MarkedPart Top { get; } = new("$", null);

    /// <summary>Whether <see cref="Top"/> is drawn even if it has only one child.</summary>
    public bool HasJsonRoot { get; set; }

    /// <summary>Returns the part at a path, and adds it and its ancestors if they are new.</summary>
    public MarkedPart At(string path) => At(Place.Top.Descendant(path) ?? Place.Top.Child(path));

    public MarkedPart At(Place place) => place.Steps.Aggregate(Top, (part, step) => part.Child(step.Label + step.Key));

    /// <summary>
    /// In a large tree, leaves only the top of each branch that has no mark, with the number of its parts. The marks
    /// would otherwise be hard to find.
    /// </summary>
    public void FoldUnmarked()
    {
        List<MarkedPart> all = Top.Subtree();
        if (all.Count <= MaxPartsUnfolded)
        {
            return;
        }

        foreach (MarkedPart branch in all.Where(part => part is { LeadsToMark: false, Parent.LeadsToMark: true }))
        {
            branch.Detail = branch.Children.Count == 0 ? "" : Wording.Count(branch.Subtree().Count - 1, "part");
            branch.Children.Clear();
        }
    }

    public Sketch ToSketch(string title, string subtitle)
    {
        var sketch = new Sketch(title, subtitle, isDirected: true) { Noun = "parts", AlwaysFolds = true };
        MarkedPart root = !HasJsonRoot && Top.Children.Count == 1 ? Top.Children.Values.First() : Top;
        for (var open = new Queue<(MarkedPart, SketchVertex?)>([(root, null)]); open.Count > 0;)
        {
            (MarkedPart part, SketchVertex? parent) = open.Dequeue();

            // What is marked on a whole document goes on the root that is drawn.
            List<Row> notes = part == root && root != Top ? [.. Top.Notes, .. root.Notes] : part.Notes;
            var weight = new Weight(Documents: part.LeadsToMark ? 1 : 0, Count: 0);
            SketchVertex vertex = sketch.Add(part.Label, part.Detail, weight, PaletteOf(notes));
            vertex.Notes = notes.Count <= MaxNotes ? notes :
            [
                .. notes.Take(MaxNotes - 1),
                new Row($"… and {Wording.Number(notes.Count - MaxNotes + 1)} more", Palette.Muted),
            ];
            if (parent is not null)
            {
                sketch.Nest(parent, vertex);
            }

            foreach (MarkedPart child in part.Children.Values)
            {
                open.Enqueue((child, vertex));
            }
        }

        return sketch;
    }

    // A part that was added to one file and removed from another counts as changed.
    private static Palette? PaletteOf(List<Row> notes) => notes.Count == 0 ? null
        : notes.TrueForAll(note => note.Palette == notes[0].Palette) ? notes[0].Palette
        : Palette.Changed;
}

/// <summary>A vertex of a <see cref="MarkedTree"/>.</summary>
internal sealed class MarkedPart(string label, MarkedPart? parent)
{
    public string Label => label;

    public MarkedPart? Parent => parent;

    public SortedDictionary<string, MarkedPart> Children { get; } = new(StringComparer.Ordinal);

    public string Detail { get; set; } = "";

    public List<Row> Notes { get; } = [];

    /// <summary>Whether it or a part below it is marked. A cut keeps such parts first.</summary>
    public bool LeadsToMark { get; private set; }

    public MarkedPart Child(string childLabel) =>
        Children.TryGetValue(childLabel, out MarkedPart? child) ? child : Children[childLabel] = new(childLabel, this);

    /// <summary>This part and all below it.</summary>
    public List<MarkedPart> Subtree()
    {
        List<MarkedPart> parts = [this];
        for (int next = 0; next < parts.Count; next++)
        {
            parts.AddRange(parts[next].Children.Values);
        }

        return parts;
    }

    public void Mark(Palette palette, string note, string detail = "")
    {
        Notes.Add(new Row(note, palette, Detail: detail));
        for (MarkedPart? part = this; part is { LeadsToMark: false }; part = part.Parent)
        {
            part.LeadsToMark = true;
        }
    }
}
