using GraphMining.Values;

namespace GraphMining.Drawing;

/// <summary>
/// Marks changes on the structure of the changed files, with one sketch for each root. Files that were added or removed
/// get a sketch of their own.
/// </summary>
internal static class ChangeSketch
{
    public static IEnumerable<Sketch> Of(IEnumerable<DocumentChange> changes) => changes.GroupBy(
        change => change.Parts is [var root, ..] ? root.Label : null,
        (root, same) => root is null ? OfWholeFiles([.. same]) : OfOneRoot([.. same]));

    private static Sketch OfWholeFiles(List<DocumentChange> changes)
    {
        var tree = new MarkedTree();
        MarkedPart files = tree.Top.Child("files");
        changes.ForEach(change => files.Child(change.Document).Mark(PaletteOf(change), Note(change)));
        return tree.ToSketch($"{Wording.Count(changes.Count, "file")} added or removed", "");
    }

    private static Sketch OfOneRoot(List<DocumentChange> changes)
    {
        var tree = new MarkedTree { HasJsonRoot = changes[0].Parts[0].Parent is null };
        var parts = new Dictionary<LabelPath, MarkedPart>();
        foreach (LabelPath path in changes.Select(change => change.Parts).Distinct().SelectMany(paths => paths))
        {
            parts[path] = path.Parent is null ? tree.Top
                : (parts.TryGetValue(path.Parent, out MarkedPart? parent) ? parent : tree.Top).Child(path.Label);
        }

        string[] documents = [.. changes.Select(change => change.Document).Distinct()];
        foreach (DocumentChange change in changes)
        {
            tree.At(change.Path).Mark(
                PaletteOf(change), (documents.Length > 1 ? $"{DisplayText.Of(change.Document)}: " : "") + Note(change),
                change.Line > 0 ? $"line {Wording.Number(change.Line)}" : "");
        }

        tree.FoldUnmarked();
        string place = documents is [var only] ? DisplayText.Of(only) : Wording.Count(documents.Length, "document");
        return tree.ToSketch(
            $"{Wording.Count(changes.Count, "change")} in {place}", "marked on the structure of both versions");
    }

    private static Palette PaletteOf(DocumentChange change) => change.Change switch
    {
        DocumentChangeKind.Added => Palette.Added,
        DocumentChangeKind.Removed => Palette.Fault,
        _ => Palette.Changed,
    };

    private static string Note(DocumentChange change) => change switch
    {
        { Change: DocumentChangeKind.Added } => Worded("added", change.After),
        { Change: DocumentChangeKind.Removed } => Worded("removed", change.Before),
        _ when change.Before == change.After => "changed",
        _ => $"from {DisplayText.Of(change.Before ?? "")} to {DisplayText.Of(change.After ?? "")}",
    };

    private static string Worded(string verb, string? value) =>
        value is [_, ..] ? $"{verb} {DisplayText.Of(value)}" : verb;
}
