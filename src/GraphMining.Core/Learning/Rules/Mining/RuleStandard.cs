namespace GraphMining.Learning;

/// <summary>How much evidence a rule needs.</summary>
/// <param name="MinimumSupport">The least number of documents that a rule must apply to.</param>
/// <param name="MinimumConfidence">The least share of its cases that must obey it.</param>
/// <param name="SeeksExceptions">
/// Whether the rules serve to find odd documents. One exception is then allowed however few the cases, and many are
/// not allowed however small their share, since they would be a group. Rules may also overlap, so that the one that
/// best explains an exception can be chosen later.
/// </param>
internal sealed record RuleStandard(int MinimumSupport, double MinimumConfidence, bool SeeksExceptions)
{
    /// <param name="agreeing">The cases that obey the rule.</param>
    /// <param name="peers">All its cases.</param>
    /// <param name="documents">The documents that the cases lie in.</param>
    public bool Holds(long agreeing, long peers, long documents)
    {
        bool isConfident = agreeing >= (MinimumConfidence * peers) - 1e-9;
        long exceptions = peers - agreeing;
        return documents >= MinimumSupport && agreeing > 0 && (SeeksExceptions
            ? exceptions <= 1 || (isConfident && exceptions * documents <= (3 + Math.Sqrt(documents)) * peers)
            : isConfident && agreeing >= MinimumSupport);
    }

    public bool Holds(RuleCounts counts) => Holds(counts.Agreeing, counts.Peers, counts.Documents);

    /// <summary>In how many documents a part or value must occur to be allowed, and not an exception.</summary>
    public int UsualAmong(int documents) => SeeksExceptions ? Math.Max(2, 1 + (int)(Math.Sqrt(documents) / 2)) : 2;

    /// <summary>A part that a small kind of document has is usual, however many other documents there are.</summary>
    public bool IsUsualPart(PlaceCounts part, PlaceCounts parent) =>
        part.Documents >= Math.Min(MinimumSupport, UsualAmong(parent.Documents));
}
