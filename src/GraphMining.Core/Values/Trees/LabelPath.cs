using System.Runtime.CompilerServices;
using GraphMining.Graphs;

namespace GraphMining.Values;

/// <summary>
/// A path of labels with no keys, such as <c>/configuration/appSettings/add</c>. It stands for one kind of entry. All
/// documents of a run share one tree of these, so two nodes are of the same kind if they have the same object.
/// </summary>
internal sealed class LabelPath
{
    private readonly StrongBox<int> _count;
    private Dictionary<string, LabelPath>? _children;

    /// <summary>
    /// Makes the top of a new tree. It is the root of each JSON document, and the parent of each XML root.
    /// </summary>
    public LabelPath()
        : this(null, "$", new StrongBox<int>())
    {
    }

    private LabelPath(LabelPath? parent, string label, StrongBox<int> count)
    {
        (Parent, Label, _count) = (parent, label, count);
        Id = count.Value++;
        Hash = TextHash.Of(label.AsSpan(), parent?.Hash ?? 0);
        Step = parent is null ? "" : "/" + PathText.Escape(label);
    }

    public LabelPath? Parent { get; }

    public string Label { get; }

    /// <summary>A small number to index arrays by. It depends on the threads' timing, so never sort by it.</summary>
    public int Id { get; }

    /// <summary>A hash of all the labels, which is the same in every run.</summary>
    public ulong Hash { get; }

    /// <summary>What this label adds to a path, with its slash.</summary>
    public string Step { get; }

    public NameMeaning Meaning => field ??= new NameMeaning(Label);

    /// <summary>The key of this kind of entry, once keys have been chosen. It is null if the kind has none.</summary>
    public EntryKey? Key { get; set; }

    /// <summary>This path and its ancestors, outermost first, without the top.</summary>
    public IEnumerable<LabelPath> Steps
    {
        get
        {
            var steps = new Stack<LabelPath>();
            for (LabelPath step = this; step.Parent is not null; step = step.Parent)
            {
                steps.Push(step);
            }

            return steps;
        }
    }

    /// <summary>Finds or adds the path that goes on with this label. Any thread may call it.</summary>
    public LabelPath Child(string label)
    {
        lock (_count)
        {
            _children ??= [];
            if (!_children.TryGetValue(label, out LabelPath? child))
            {
                _children.Add(label, child = new LabelPath(this, label, _count));
            }

            return child;
        }
    }

    /// <summary>Finds or adds the path that goes on with these steps, written as <see cref="ToString"/> does.</summary>
    public LabelPath Descendant(string steps) => steps.Split(['/'], StringSplitOptions.RemoveEmptyEntries)
        .Aggregate(this, (path, step) => path.Child(PathText.Unescape(step)));

    /// <summary>The steps from an ancestor to here, with no slash in front.</summary>
    public string Below(LabelPath ancestor) => Parent == ancestor ? Step[1..] : Parent!.Below(ancestor) + Step;

    public override string ToString() => Parent is null ? "/" : string.Concat(Steps.Select(step => step.Step));
}

/// <summary>The leaf, or the pair of leaves, whose values tell the entries of one kind apart.</summary>
/// <param name="entry">The kind of entry.</param>
/// <param name="leaves">Each lies one or two levels below the entry. An entry needs the first to have a key.</param>
internal sealed class EntryKey(LabelPath entry, LabelPath[] leaves)
{
    public LabelPath Entry => entry;

    public LabelPath[] Leaves => leaves;

    /// <summary>The leaves as a path writes them, such as <c>@key</c> or <c>assemblyIdentity/@name</c>.</summary>
    public string[] LeafNames { get; } = Array.ConvertAll(leaves, leaf => leaf.Below(entry));

    public override string ToString() => entry + string.Concat(LeafNames.Select(name => $"[{name}]"));
}
