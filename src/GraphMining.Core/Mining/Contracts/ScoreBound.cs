using GraphMining.Structures;

namespace GraphMining.Mining;

/// <summary>
/// Bounds the score of all that can grow from a structure, by the size of the data's connected parts.
/// </summary>
internal sealed class ScoreBound
{
    private readonly long _largest;

    // Under Document support, the bound for each support. Otherwise null.
    private readonly long[]? _bySupport;

    /// <param name="largestByDocument">The most vertices plus edges of a part that starts in each.</param>
    /// <param name="request">Its measure must not grow with a structure.</param>
    public ScoreBound(int[] largestByDocument, MiningRequest request)
    {
        long allowed = (2L * request.MaximumEdges) + 1;
        int[] sizes = [.. largestByDocument];
        Array.Sort(sizes);
        _largest = sizes.Length == 0 ? 0 : Math.Min(allowed, sizes[^1]);
        if (request.Measure == SupportMeasure.Document)
        {
            // What s documents hold is no larger than the s-th largest of them.
            _bySupport = new long[sizes.Length + 1];
            for (int support = 1; support <= sizes.Length; support++)
            {
                _bySupport[support] = Math.Max(_bySupport[support - 1], support * Math.Min(allowed, sizes[^support]));
            }
        }
    }

    public long Of(long support) => _bySupport?[support] ?? support * _largest;
}
