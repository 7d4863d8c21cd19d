namespace GraphMining.Schemas;

/// <summary>
/// How an XSD 1.0 type demands its required children while it takes all its children in any order. <c>xs:all</c> does
/// both, but only for children that do not repeat and share a namespace. Otherwise the children are a repeated choice,
/// and a required one is demanded in one of two ways: the content model tracks which have come so far, which grows
/// with the factorial of their number; or an <c>xs:key</c> asks for a value that only that child holds.
/// </summary>
internal sealed class ChildConstraints
{
    private const int MaxTracked = 5;

    /// <summary>So few required children are all tracked, as some validators can be told to ignore keys.</summary>
    private const int AlwaysTracked = 3;

    /// <summary>The most element particles in a model once its groups are expanded, as validators do.</summary>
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

    /// <summary>Whether <c>xs:all</c>, or a sequence of one, says it all.</summary>
    public bool IsPlain { get; }

    public List<FieldStats> Tracked { get; } = [];

    /// <summary>The steps from a parent to a value that it has exactly once; the first is the required child.</summary>
    public List<List<FieldName>> Keys { get; } = [];

    /// <summary>The required children that neither way can demand.</summary>
    public List<FieldStats> Unenforced { get; } = [];

    // libxml2 takes even an empty extension of a mixed type for a sequence, in which xs:all may not stand.
    private static bool SuitsAll(XsdType type) => !(type.IsMixed && type.XsiTypes.Count > 0)
        && type.Elements.TrueForAll(stats =>
            stats.Occurs.Max == 1 && (stats.Name.Namespace is "" || stats.Name.Namespace == type.HomeNamespace));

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

        // To .NET's validator, an empty value is no key.
        if (!type.Forms.Has(Forms.Object | Forms.Empty))
        {
            return [stats.Name];
        }

        List<FieldName>? rest = type.Attributes.Concat(type.Elements).Where(type.Requires)
            .Select(inner => KeyPath(inner, typeOf, stepsLeft - 1)).FirstOrDefault(path => path is not null);
        return rest is null ? null : [stats.Name, .. rest];
    }
}
