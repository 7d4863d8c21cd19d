using System.Runtime.CompilerServices;
using GraphMining.Graphs;
using GraphMining.Values;

namespace GraphMining.Learning;

/// <summary>What some node of a place is like.</summary>
[Flags]
internal enum PlaceTraits
{
    None = 0,
    HasParts = 1,
    IsListed = 2,
    IsKeyed = 4,
    IsKeyLeaf = 8,
    IsElement = 16,
}

/// <summary>What the census knows of one place. Its size is bounded.</summary>
internal sealed class PlaceCounts(Place place) : Occurrences
{
    /// <summary>The number of lowest, and of highest, numbers that are kept.</summary>
    public const int ExtremesKept = 4;

    public Place Place => place;

    public PlaceTraits Traits { get; private set; }

    public FrequentValues Values { get; } = new();

    /// <summary>The lowest and the highest numbers, rising. It is null if no value is a number.</summary>
    public List<double>? Extremes { get; private set; }

    /// <summary>Whether it is a single leaf, whose value can be counted beside the values of its siblings.</summary>
    public bool IsField => !Has(PlaceTraits.HasParts | PlaceTraits.IsListed);

    public static PlaceCounts Read(StoredValue stored, DocumentRange range)
    {
        var counts = new PlaceCounts(stored["path"].Place()) { Traits = (PlaceTraits)stored["traits"].Number(0, 255) };
        counts.ReadCounts(stored, range);
        counts.Values.Read(stored, range);
        stored["extremes"].Items().Select(RuleJson.Real).ToList().ForEach(counts.AddNumber);
        return counts;
    }

    public static PlaceTraits TraitsOf(KeyedDocument document, int node)
    {
        ref readonly TreeNode own = ref document.Tree[node];
        return (document.Tree.IsLeaf(node) ? 0 : PlaceTraits.HasParts)
            | (own.IsRepeated || own.IsItem ? PlaceTraits.IsListed : 0)
            | (own.Path.Key is not null ? PlaceTraits.IsKeyed : 0)
            | (own.HasValue && document.IsKeyLeaf(node) ? PlaceTraits.IsKeyLeaf : 0)
            | (own.Name.Kind == NodeKind.Element ? PlaceTraits.IsElement : 0);
    }

    public bool Has(PlaceTraits anyOf) => (Traits & anyOf) != 0;

    [MethodImpl(Jit.Hot)]
    public void Add(DocumentView view, int node, PlaceTraits traits, double? number)
    {
        AddNode(view.Document.Number);
        Traits |= traits;
        if (view.Tree[node].HasValue && !place.IsItem)
        {
            Values.Add(view, node);
            if (number is not null)
            {
                AddNumber(number.Value);
            }
        }
    }

    public void Add(PlaceCounts other)
    {
        AddCounts(other);
        Traits |= other.Traits;
        Values.Add(other.Values);
        other.Extremes?.ForEach(AddNumber);
    }

    public void Write(StableJsonWriter json)
    {
        WriteCounts(json.Name("path").Value(place.ToString()).Name("traits").Value((int)Traits));
        Values.Write(json.Name("extremes").Values((Extremes ?? []).Select(ValueFormats.Write)));
    }

    private void AddNumber(double number)
    {
        List<double> extremes = Extremes ??= [];
        int at = extremes.BinarySearch(number);
        extremes.Insert(at < 0 ? ~at : at, number);
        if (extremes.Count > 2 * ExtremesKept)
        {
            extremes.RemoveAt(ExtremesKept);
        }
    }
}
