using GraphMining.Structures;
using GraphMining.Support;

namespace GraphMining.Mining.BestFirst;

/// <summary>
/// A structure that waits to be counted or, once it has its <see cref="Tally"/>, to be grown. Counting goes in steps,
/// and each step may lower the bound. Only the thread that has taken the structure may change it.
/// </summary>
/// <param name="form">The structure's canonical form.</param>
/// <param name="bound">An upper bound on its support.</param>
/// <param name="inherited">What its parts have left of each vertex's candidates, or null to start afresh.</param>
/// <param name="newCounter">Makes a counter of the structure's own, since the steps run on different threads.</param>
internal sealed class OpenStructure(
    StructureGraph form, long bound, Domain?[]? inherited, Func<SupportCounter> newCounter)
{
    private static long _made;

    private readonly long _id = Interlocked.Increment(ref _made);
    private ImageSupport? _support;

    public static IComparer<OpenStructure> BestFirst { get; } = Comparer<OpenStructure>.Create((x, y) =>
        x.Rank.Support != y.Rank.Support ? y.Rank.Support.CompareTo(x.Rank.Support)
        : x.Rank.Edges != y.Rank.Edges ? x.Rank.Edges - y.Rank.Edges
        : x._id.CompareTo(y._id));

    public StructureGraph Form => form;

    /// <summary>The best rank of any result that is still to come from this structure.</summary>
    public (long Support, int Edges) Rank { get; private set; } = (bound, form.EdgeCount);

    public bool IsTaken { get; set; }

    public Candidates? Candidates { get; private set; }

    /// <inheritdoc cref="Automorphisms.Orbits"/>
    public int[] Orbits { get; private set; } = [];

    public Tally? Tally { get; private set; }

    private SupportCounter Counter => field ??= newCounter();

    /// <summary>
    /// Counts for one step, or to the end if the threshold alone decides what is wanted. Returns false if the structure
    /// turns out to be rare.
    /// </summary>
    public bool Count(MiningRequest request)
    {
        do
        {
            if (!(_support?.Advance() ?? Match(request.MinimumSupport)))
            {
                return false;
            }
        }
        while (!_support!.IsDone && request.Bar == SupportBar.None);

        if (_support.IsDone)
        {
            (Tally, _support) = (new(_support.Bound, Counter.Documents(Candidates!, _support.Bound)), null);
        }

        return true;
    }

    /// <summary>Brings the rank up to date. The structure must not be in a sorted set at the time.</summary>
    public void Requeue() => (IsTaken, Rank) = Tally is { } tally
        ? (false, (tally.Support, form.EdgeCount + 1))
        : (false, (_support?.Bound ?? bound, form.EdgeCount));

    private bool Match(long minimum)
    {
        Candidates = inherited is null
            ? Counter.Matcher.Match(form, minimum)
            : Candidates.Within(Counter.Matcher, form, inherited, minimum);
        if (Candidates is not null)
        {
            Orbits = Automorphisms.Orbits(form, Counter.Matcher.Cancellation);
            _support = new ImageSupport(Candidates, minimum, enough: bound, Orbits);
        }

        return Candidates is not null;
    }
}
