namespace GraphMining.Schemas;

/// <summary>How often something occurs, over the <paramref name="Parents"/> that have it at all.</summary>
internal readonly record struct Occurs(long Parents, long Total, long Least, long Most)
{
    public static Occurs InOneParent(long count) => new(1, count, count, count);

    public static Occurs operator +(Occurs a, Occurs b) =>
        a.Parents == 0 ? b
        : b.Parents == 0 ? a
        : new(a.Parents + b.Parents, a.Total + b.Total, Math.Min(a.Least, b.Least), Math.Max(a.Most, b.Most));
}
