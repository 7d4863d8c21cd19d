using System.Runtime.CompilerServices;
using GraphMining.Structures;

namespace GraphMining.Drawing;

/// <summary>
/// A vertex of a structure, identified by its path from the root. <c>Repeat</c> tells siblings with the same label and
/// link apart.
/// </summary>
internal readonly record struct StructurePart(int Parent, string Link, string Label, int Repeat);

/// <summary>
/// Numbers the parts of all the structures in a report, so that the page can search and compare structures as sets of
/// numbers.
/// </summary>
internal sealed class PartTable
{
    public Numbering<StructurePart> Parts { get; } = new();

    /// <summary>
    /// Returns the numbers of a structure's parts, parents first. A network has no natural root, so its parts are just
    /// the labels of its vertices.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public List<int> Add(StructureOutline outline, bool isNetwork)
    {
        if (isNetwork)
        {
            return [.. outline.Ids.Select((_, vertex) => Parts.Of(new(-1, "", outline.Graph.LabelText(vertex), 0)))];
        }

        var (parts, repeats) = (new List<int>(), new Dictionary<StructurePart, int>());
        var open = new Queue<(int Vertex, int Part)>([(outline.Root, AddPart(-1, "", outline.Root))]);
        while (open.Count > 0)
        {
            (int vertex, int parent) = open.Dequeue();
            foreach (OutlineEntry entry in outline.Entries[vertex])
            {
                string link = outline.Graph.Alphabet.EdgeLabels[entry.Arc.EdgeLabel];
                string arrow = DisplayText.Arrow(link, outline.Graph.IsDirected, entry.Arc.IsIncoming);
                int part = AddPart(parent, outline.IsPlain(entry.Arc) ? "" : arrow, entry.Arc.Neighbor);
                if (!entry.IsReference)
                {
                    open.Enqueue((entry.Arc.Neighbor, part));
                }
            }
        }

        return parts;

        int AddPart(int parent, string link, int vertex)
        {
            var first = new StructurePart(parent, link, outline.Graph.LabelText(vertex), 0);
            repeats[first] = repeats.TryGetValue(first, out int earlier) ? earlier + 1 : 0;
            parts.Add(Parts.Of(first with { Repeat = repeats[first] }));
            return parts[^1];
        }
    }
}

/// <summary>
/// Gives each distinct item a number, so that the page stores the item once and refers to it by number.
/// </summary>
internal sealed class Numbering<T>
    where T : notnull
{
    private readonly Dictionary<T, int> _numbers = [];
    private readonly List<T> _items = [];

    public IReadOnlyList<T> Items => _items;

    public int Of(T item)
    {
        if (!_numbers.TryGetValue(item, out int number))
        {
            _numbers.Add(item, number = _items.Count);
            _items.Add(item);
        }

        return number;
    }
}
