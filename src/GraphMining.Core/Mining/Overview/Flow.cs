using System.Runtime.CompilerServices;
using GraphMining.Summaries;

namespace GraphMining.Mining.Overview;

/// <summary>So many data vertices of one shape.</summary>
internal readonly record struct Share(int Shape, double Vertices)
{
    /// <summary>All the data's vertices of a label.</summary>
    public static Share[] AllWith(ShapeIndex index, int label) =>
        Array.ConvertAll(index.ShapesWith(label), shape => new Share(shape, index.Shapes.WeightOf(shape)));
}

/// <summary>What one link offers at one vertex of a sketch.</summary>
internal sealed class Offer(int vertex, ShapeLink link)
{
    public int Vertex => vertex;

    public ShapeLink Link => link;

    /// <summary>How many of the shapes at the vertex have the link.</summary>
    public int HoldingShapes { get; set; }

    /// <summary>How many data vertices those shapes stand for.</summary>
    public double HoldingVertices { get; set; }

    public double Edges { get; set; }

    public double UncoveredEdges { get; set; }

    /// <summary>The worth of the edges and of all under them.</summary>
    public double Promise { get; set; }

    public int LastShape { get; set; } = -1;
}

/// <summary>Follows a sketch down the shapes, to learn how much of the data lies at each of its vertices.</summary>
internal sealed class Flow(ShapeIndex index, Coverage coverage)
{
    private readonly double[] _amounts = new double[index.Shapes.Count];
    private readonly bool[] _isMarked = new bool[index.Shapes.Count];
    private readonly Offer?[] _offers = new Offer?[index.Links.Count];
    private readonly IntList _touched = new();

    /// <summary>The edges looked at so far: a measure of work that is the same on every run.</summary>
    public long Work { get; private set; }

    /// <summary>For each vertex of the sketch, the shapes under these roots that hold all below it.</summary>
    public Share[][] Matches(Sketch sketch, Share[] roots)
    {
        var shares = new Share[sketch.VertexCount][];
        shares[0] = roots;
        for (int vertex = 1; vertex < shares.Length; vertex++)
        {
            Share[] parents = shares[sketch.ParentOf(vertex)];
            shares[vertex] = Down(parents, sketch.LinkTo(vertex), among: null, covers: false, out _);
        }

        for (int vertex = shares.Length - 1; vertex > 0; vertex--)
        {
            int parent = sketch.ParentOf(vertex);
            shares[parent] = Holding(shares[parent], sketch.LinkTo(vertex), shares[vertex]);
        }

        return shares;
    }

    /// <summary>
    /// The parents' children by the link, only those <paramref name="among"/> if given, and the worth of the way there.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public Share[] Down(Share[] parents, ShapeLink link, Share[]? among, bool covers, out double worth)
    {
        Mark(among, true);
        worth = 0;
        foreach ((int shape, double vertices) in parents)
        {
            ReadOnlySpan<int> links = index.LinkIdsOf(shape);
            Work += links.Length;
            for (int i = 0; i < links.Length; i++)
            {
                int child = links[i] == link.Id ? index.Shapes.ChildrenOf(shape)[i] : -1;
                if (child < 0 || (among is not null && !_isMarked[child]))
                {
                    continue;
                }

                if (_amounts[child] == 0)
                {
                    _touched.Add(child);
                }

                (double edges, int edge) = (vertices * coverage.CopiesOf(child), index.FirstEdgeOf(shape) + i);
                _amounts[child] += edges;
                worth += coverage.IsCovered(edge) ? 0 : edges * coverage.WorthOf(link.Id);
                if (covers)
                {
                    coverage.Cover(edge);
                }
            }
        }

        Mark(among, false);
        return TakeTouched();
    }

    [MethodImpl(Jit.Hot)]
    public List<Offer> OffersAt(int vertex, Share[] shares)
    {
        var offers = new List<Offer>();
        foreach ((int shape, double vertices) in shares)
        {
            ReadOnlySpan<int> links = index.LinkIdsOf(shape);
            Work += links.Length;
            for (int i = 0; i < links.Length; i++)
            {
                if (_offers[links[i]] is not { } offer)
                {
                    offers.Add(offer = _offers[links[i]] = new(vertex, index.Links[links[i]]));
                }

                if (offer.LastShape != shape)
                {
                    offer.LastShape = shape;
                    offer.HoldingShapes++;
                    offer.HoldingVertices += vertices;
                }

                int child = index.Shapes.ChildrenOf(shape)[i];
                double edges = vertices * coverage.CopiesOf(child);
                offer.Edges += edges;
                if (!coverage.IsCovered(index.FirstEdgeOf(shape) + i))
                {
                    offer.UncoveredEdges += edges;
                    offer.Promise += edges * (coverage.WorthOf(links[i]) + coverage.WorthUnder(child));
                }
            }
        }

        offers.ForEach(offer => _offers[offer.Link.Id] = null);
        return offers;
    }

    [MethodImpl(Jit.Hot)]
    private Share[] Holding(Share[] parents, ShapeLink link, Share[] children)
    {
        Mark(children, true);
        var kept = new Share[parents.Length];
        int count = 0;
        foreach (Share parent in parents)
        {
            ReadOnlySpan<int> links = index.LinkIdsOf(parent.Shape);
            for (int i = 0; i < links.Length; i++)
            {
                if (links[i] == link.Id && _isMarked[index.Shapes.ChildrenOf(parent.Shape)[i]])
                {
                    kept[count++] = parent;
                    break;
                }
            }
        }

        Mark(children, false);
        Array.Resize(ref kept, count);
        return kept;
    }

    [MethodImpl(Jit.Hot)]
    private Share[] TakeTouched()
    {
        var shares = new Share[_touched.Count];
        for (int i = 0; i < shares.Length; i++)
        {
            shares[i] = new(_touched[i], _amounts[_touched[i]]);
            _amounts[_touched[i]] = 0;
        }

        _touched.Clear();
        return shares;
    }

    private void Mark(Share[]? shares, bool isMarked)
    {
        foreach (Share share in shares ?? [])
        {
            _isMarked[share.Shape] = isMarked;
        }
    }
}
