using GraphMining.Learning;

namespace GraphMining.Drawing;

/// <summary>Sketches a kind of document: the parts that half of its documents have, and which set it apart.</summary>
internal static class KindSketch
{
    /// <summary>Without <paramref name="showsKeys"/>, no key is drawn, since a key is a value.</summary>
    public static Sketch Of(DocumentGroup group, bool showsKeys = true)
    {
        var tree = new MarkedTree();
        foreach ((UsualFeature usual, MarkedPart part) in AddUsual(tree, group, showsKeys))
        {
            if (usual.IsDistinctive)
            {
                string holders = $"in {Wording.Number(usual.Holders)} of these, "
                    + Wording.Count(usual.OtherHolders, "other");
                part.Detail = "";
                part.Mark(Palette.Distinctive, usual.Feature.IsValue && !showsKeys ? $"one value {holders}" : holders);
            }
        }

        return tree.ToSketch(
            $"{DisplayText.Of(group.Name)}: {Wording.Count(group.Count, "document")}",
            DisplayText.Joined(
                $"such as {DisplayText.Of(group.Typical)}",
                group.Distinctive.Count > 0 ? "what sets them apart is marked" : null));
    }

    /// <summary>
    /// Adds the kind's usual structure, and returns the part for each feature. A key that is not drawn gets the part of
    /// the leaf that holds it.
    /// </summary>
    public static List<(UsualFeature, MarkedPart)> AddUsual(MarkedTree tree, DocumentGroup group, bool showsKeys)
    {
        var parts = new Dictionary<int, (MarkedPart Part, int Holders)>
        {
            [FeatureTable.NoParent] = (tree.Top, group.Count),
        };
        List<(UsualFeature, MarkedPart)> added = [];
        foreach (UsualFeature usual in group.Usual)
        {
            (MarkedPart part, int holdersOfParent) = parts[usual.Feature.Parent];
            tree.HasJsonRoot |= usual.Feature.IsJsonRoot;
            if (!usual.Feature.IsJsonRoot && (showsKeys || !usual.Feature.IsValue))
            {
                part = part.Child(usual.Feature.Label);
                part.Detail = usual.Holders < holdersOfParent ? $"in {Wording.Number(usual.Holders)}" : "";
            }

            parts[usual.Number] = (part, usual.Holders);
            added.Add((usual, part));
        }

        return added;
    }
}
