namespace GraphMining.Schemas;

/// <summary>
/// Decides how an XSD 1.0 type enforces its required children while it accepts children in any order.
///
/// <c>xs:all</c> does both, but only for children that do not repeat and share a namespace. Otherwise the children form
/// a repeated choice, and a required child is enforced in one of two ways. It can be "tracked" by the content model
/// (see <see cref="TrackingModel"/>), whose expanded size grows with the factorial of the number tracked. Or an
/// <c>xs:key</c> can require a value that only that child holds.
/// </summary>
internal sealed class ChildConstraints
{
    private const int MaxTracked = 5;

    /// <summary>
    /// Up to this many required children are tracked in preference to keys, which some validators can ignore.
    /// </summary>
    private const int AlwaysTracked = 3;

    /// <summary>The limit on element particles in a content model after a validator has expanded its groups.</summary>
    private const int MaxParticles = 4000;
    private const int MaxKeyPathLength = 6;

    public ChildConstraints(XsdType type, Func<FieldStats, XsdType> typeOf)
    {
        IsPlain = type.Elements.Count <= 1 || SuitsAll(type);
        List<FieldStats> required = IsPlain ? [] : type.Elements.FindAll(type.Requires);
        int capacity = Capacity(type.Elements.Count);
        bool usesKeys = required.Count > Math.Min(AlwaysTracked, capacity) && !type.IsNillable;
        foreach (FieldStats stats in required)
        {
            if (usesKeys && KeyPath(stats, typeOf, MaxKeyPathLength) is { } path)
            {
                Keys.Add(path);
            }
            else
            {
                (Tracked.Count < capacity ? Tracked : Unenforced).Add(stats);
            }
        }
    }

    /// <summary>Whether <c>xs:all</c>, or a sequence of one element, is enough.</summary>
    public bool IsPlain { get; }

    public List<FieldStats> Tracked { get; } = [];

    /// <summary>
    /// For each key, the path from the parent to a value that occurs exactly once. Its first step is the required
    /// child.
    /// </summary>
    public List<List<FieldName>> Keys { get; } = [];

    /// <summary>
    /// The required children that neither tracking nor a key can enforce. The export warns about them.
    /// </summary>
    public List<FieldStats> Unenforced { get; } = [];

    // libxml2 treats even an empty extension of a mixed type as a sequence, and xs:all is not allowed in a sequence.
    private static bool SuitsAll(XsdType type) => !(type.IsMixed && type.XsiTypes.Count > 0)
        && type.Elements.TrueForAll(stats =>
            stats.Occurs.Max == 1 && (stats.Name.Namespace is "" || stats.Name.Namespace == type.HomeNamespace));

    /// <summary>
    /// The number of children that can be tracked within <see cref="MaxParticles"/>, and at least one.
    /// </summary>
    private static int Capacity(int children)
    {
        int tracked = 1;
        for (long states = 2; tracked < MaxTracked; tracked++)
        {
            states = 1 + ((tracked + 1) * states);
            if (states * children > MaxParticles)
            {
                break;
            }
        }

        return tracked;
    }

    private static List<FieldName>? KeyPath(FieldStats stats, Func<FieldStats, XsdType> typeOf, int stepsLeft)
    {
        if (stats.Name.Kind == FieldKind.Attribute)
        {
            return stats.Forms.Has(Forms.Empty) ? null : [stats.Name];
        }

        XsdType type = typeOf(stats);
        if (stats.Occurs.Max > 1 || type.IsNillable || type.IsOpen || stepsLeft == 0)
        {
            return null;
        }

        // .NET's validator does not accept an empty value as a key.
        if (!type.Forms.Has(Forms.Object | Forms.Empty))
        {
            return [stats.Name];
        }

        List<FieldName>? rest = type.Attributes.Concat(type.Elements).Where(type.Requires)
            .Select(inner => KeyPath(inner, typeOf, stepsLeft - 1)).FirstOrDefault(path => path is not null);
        return rest is null ? null : [stats.Name, .. rest];
    }
}
