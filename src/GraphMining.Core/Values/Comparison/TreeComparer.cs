using GraphMining.Formats;

namespace GraphMining.Values;

/// <summary>Lists the changes between the old and the new documents of one file, walking both from the top.</summary>
internal sealed class TreeComparer(CancellationToken cancellation)
{
    private readonly SiblingMatcher _matcher = new(cancellation);
    private readonly Stack<(ComparedNode Old, ComparedNode New)> _differing = new();
    private readonly List<DocumentChange> _changes = [];

    /// <summary>
    /// The changes, ordered by path. Several documents of a file are matched as siblings with no key are.
    /// </summary>
    public List<DocumentChange> Compare(IEnumerable<ComparedDocument> olds, IEnumerable<ComparedDocument> news)
    {
        CompareSiblings(RootsOf(olds), RootsOf(news));
        while (_differing.Count > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            (ComparedNode old, ComparedNode @new) = _differing.Pop();
            if (old.OwnHash != @new.OwnHash)
            {
                // A value that became an object, or the reverse, is one change. Text beside children is its own.
                bool isRetyped = ((old.Node.Traits ^ @new.Node.Traits) & ComparedDocument.Container) != 0;
                AddChanged(old, @new, isRetyped ? Digest.Of([old]) : Digest.OwnValue(old, @new),
                    isRetyped ? Digest.Of([@new]) : Digest.OwnValue(@new, old));
                if (isRetyped)
                {
                    continue;
                }
            }

            CompareSiblings(ChildrenOf(old), ChildrenOf(@new));
        }

        return [.. _changes.OrderBy(change => change.Path, StringComparer.Ordinal).ThenBy(change => change.Line)];
    }

    private static List<ComparedNode> RootsOf(IEnumerable<ComparedDocument> documents) =>
        [.. documents.Where(document => document.IsCompared(0)).Select(document => document.At(0))];

    private static List<ComparedNode> ChildrenOf(ComparedNode parent)
    {
        List<ComparedNode> children = [];
        foreach (int child in parent.Side.Tree.ChildrenOf(parent.Index))
        {
            if (parent.Side.IsCompared(child))
            {
                children.Add(parent.Side.At(child));
            }
        }

        return children;
    }

    /// <summary>Whether the node stands for an item of an array that is the value of a member.</summary>
    private static bool IsMemberItem(ComparedNode node) =>
        node.Index > 0 && node.Node.IsItem && node.Node.Name.Kind == Graphs.NodeKind.Member;

    private static bool IsEmptyArray(List<ComparedNode> nodes) =>
        nodes is [var only] && (only.Node.Traits & NodeTraits.EmptyArray) != 0;

    private static string PathWithoutKey(ComparedNode node) => node.Path[..^node.Key.Length];

    private void CompareSiblings(List<ComparedNode> olds, List<ComparedNode> news)
    {
        ILookup<LabelPath, ComparedNode> oldsByLabel = olds.ToLookup(node => node.Node.Path);
        ILookup<LabelPath, ComparedNode> newsByLabel = news.ToLookup(node => node.Node.Path);
        foreach (LabelPath label in olds.Concat(news).Select(node => node.Node.Path).Distinct())
        {
            CompareAlike([.. oldsByLabel[label]], [.. newsByLabel[label]]);
        }
    }

    /// <summary>Compares the siblings of one label.</summary>
    private void CompareAlike(List<ComparedNode> olds, List<ComparedNode> news)
    {
        if (olds is [var old] && news is [var @new] && old.Hash == @new.Hash)
        {
            return;
        }

        // A member's array has no node of its own, so a change to the array as a whole is recognized here.
        (bool wasArray, bool isArray) = (olds.Exists(IsMemberItem), news.Exists(IsMemberItem));
        if ((wasArray && IsEmptyArray(news)) || (isArray && IsEmptyArray(olds)))
        {
            (wasArray ? news : olds).Clear();
        }
        else if (wasArray != isArray && olds.Count > 0 && news.Count > 0)
        {
            AddChanged(olds[0], news[0], Digest.Of(olds, wasArray), Digest.Of(news, isArray), PathWithoutKey(news[0]));
            return;
        }
        else if (wasArray != isArray && olds.Count + news.Count > 1)
        {
            List<ComparedNode> items = wasArray ? olds : news;
            AddOneSided(items[0], PathWithoutKey(items[0]), Digest.Of(items, isArray: true), isAdded: isArray);
            return;
        }

        _matcher.Match(olds, news).ForEach(_differing.Push);
        olds.ForEach(node => AddOneSided(node, node.Path, Digest.Of([node]), isAdded: false));
        news.ForEach(node => AddOneSided(node, node.Path, Digest.Of([node]), isAdded: true));
    }

    private void AddChanged(ComparedNode old, ComparedNode @new, string before, string after, string? path = null)
    {
        // A key that was itself edited is reported under its old path, which the user knows.
        path ??= old.Side.Document.IsKeyLeaf(old.Index) ? old.Path : @new.Path;
        _changes.Add(new DocumentChange(@new.Side.Tree.Document, path, DocumentChangeKind.Changed)
        {
            Before = before,
            After = after,
            Line = @new.Node.Line,
        });
    }

    private void AddOneSided(ComparedNode node, string path, string digest, bool isAdded) => _changes.Add(
        new DocumentChange(
            node.Side.Tree.Document, path, isAdded ? DocumentChangeKind.Added : DocumentChangeKind.Removed)
        {
            Before = isAdded ? null : digest,
            After = isAdded ? digest : null,
            Line = node.Node.Line,
        });
}
