namespace GraphMining.Schemas;

/// <summary>
/// How an XSD 1.0 type demands its required children while it takes all its children in any order. <c>xs:all</c> does
/// both, but only for children that do not repeat and share a namespace. Otherwise the children are a repeated choice,
/// and a required one is demanded in one of two ways: the content model tracks which have come so far, which grows
/// with the factorial of their number; or an <c>xs:key</c> asks for a value that only that child holds.
/// </summary>
internal sealed class ChildPlan
{
    private const int MostTracked = 5;

    /// <summary>So few required children are all tracked, as some validators can be told to ignore keys.</summary>
    private const int AlwaysTracked = 3;

    /// <summary>The most element particles in a model once its groups are expanded, as validators do.</summary>
    private const int MostParticles = 4000;
    private const int LongestKeyPath = 6;

    public ChildPlan(XsdType type, Func<Slot, XsdType> typeOf)
    {
        IsPlain = type.Elements.Count <= 1 || SuitsAll(type);
        List<Slot> required = IsPlain ? [] : type.Elements.FindAll(type.Requires);
        int capacity = Capacity(type.Elements.Count);
        bool usesKeys = required.Count > Math.Min(AlwaysTracked, capacity) && !type.IsNillable;
        foreach (Slot slot in required)
        {
            if (usesKeys && KeyPath(slot, typeOf, LongestKeyPath) is { } path)
            {
                Keys.Add(path);
            }
            else
            {
                (Tracked.Count < capacity ? Tracked : Undemanded).Add(slot);
            }
        }
    }

    /// <summary>Whether <c>xs:all</c>, or a sequence of one, says it all.</summary>
    public bool IsPlain { get; }

    public List<Slot> Tracked { get; } = [];

    /// <summary>The steps from a parent to a value that it has exactly once; the first is the required child.</summary>
    public List<List<FieldName>> Keys { get; } = [];

    /// <summary>The required children that neither way can demand.</summary>
    public List<Slot> Undemanded { get; } = [];

    // libxml2 takes even an empty extension of a mixed type for a sequence, in which xs:all may not stand.
    private static bool SuitsAll(XsdType type) => !(type.IsMixed && type.Substitutes.Count > 0)
        && type.Elements.TrueForAll(
            slot => slot.Occurs.Most == 1 && (slot.Name.Namespace is "" || slot.Name.Namespace == type.HomeNamespace));

    private static int Capacity(int children)
    {
        int tracked = 1;
        for (long states = 2; tracked < MostTracked; tracked++)
        {
            states = 1 + ((tracked + 1) * states);
            if (states * children > MostParticles)
            {
                break;
            }
        }

        return tracked;
    }

    private static List<FieldName>? KeyPath(Slot slot, Func<Slot, XsdType> typeOf, int stepsLeft)
    {
        if (slot.Name.Kind == FieldKind.Attribute)
        {
            return slot.Forms.Has(Forms.Empty) ? null : [slot.Name];
        }

        XsdType type = typeOf(slot);
        if (slot.Occurs.Most > 1 || type.IsNillable || type.IsOpen || stepsLeft == 0)
        {
            return null;
        }

        // To .NET's validator, an empty value is no key.
        if (!type.Forms.Has(Forms.Object | Forms.Empty))
        {
            return [slot.Name];
        }

        List<FieldName>? rest = type.Attributes.Concat(type.Elements).Where(type.Requires)
            .Select(inner => KeyPath(inner, typeOf, stepsLeft - 1)).FirstOrDefault(path => path is not null);
        return rest is null ? null : [slot.Name, .. rest];
    }
}
