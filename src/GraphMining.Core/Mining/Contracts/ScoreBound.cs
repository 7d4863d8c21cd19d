using GraphMining.Structures;

namespace GraphMining.Mining;

/// <summary>
/// An upper bound on the score of every structure that can grow from a given one, so that a search under <c>-Top</c>
/// can skip branches. A score is support times size. Support never rises as a structure grows, and no structure is
/// larger than the connected component of the data that holds it.
/// </summary>
internal sealed class ScoreBound
{
    private readonly long _largest;

    // Under Document support, this holds the bound for each support. Under other measures it is null.
    private readonly long[]? _bySupport;

    /// <summary>Works out the bounds for one graph.</summary>
    /// <param name="largestByDocument">For each document, the vertices plus edges of the largest connected component
    /// that starts in it.</param>
    /// <param name="request">The search. Under its measure, support must never rise as a structure grows.</param>
    public ScoreBound(int[] largestByDocument, MiningRequest request)
    {
        long allowed = (2L * request.MaximumEdges) + 1;
        int[] sizes = [.. largestByDocument];
        Array.Sort(sizes);
        _largest = sizes.Length == 0 ? 0 : Math.Min(allowed, sizes[^1]);
        if (request.Measure == SupportMeasure.Document)
        {
            // A structure that occurs in s documents is no larger than the s-th largest document.
            _bySupport = new long[sizes.Length + 1];
            for (int support = 1; support <= sizes.Length; support++)
            {
                _bySupport[support] = Math.Max(_bySupport[support - 1], support * Math.Min(allowed, sizes[^support]));
            }
        }
    }

    public long Of(long support) => _bySupport?[support] ?? support * _largest;
}
