using GraphMining.Graphs;

namespace GraphMining.Schemas;

/// <summary>The forms that were seen, each with a document that shows it.</summary>
internal sealed class FormSet
{
    public const int Capacity = 16;

    private GraphDocument?[]? _examples;

    public Forms Forms { get; private set; }

    public void Add(Forms forms, GraphDocument document)
    {
        Forms |= forms;
        for (ulong rest = (ulong)forms; rest != 0; rest &= rest - 1)
        {
            ref GraphDocument? example = ref (_examples ??= new GraphDocument?[Capacity])[Bits.LowestBit(rest)];
            example = Witness.First(example, document);
        }
    }

    public void Add(FormSet other)
    {
        foreach ((Forms form, GraphDocument example) in other.Each())
        {
            Add(form, example);
        }
    }

    public IEnumerable<(Forms Form, GraphDocument Example)> Each()
    {
        for (int bit = 0; _examples is not null && bit < Capacity; bit++)
        {
            if (_examples[bit] is { } example)
            {
                yield return ((Forms)(1 << bit), example);
            }
        }
    }

    /// <summary>A document with any of these forms, if there is one.</summary>
    public GraphDocument? ExampleOf(Forms forms) =>
        Each().Where(seen => forms.Has(seen.Form)).Select(seen => seen.Example)
            .Aggregate<GraphDocument, GraphDocument?>(null, Witness.First);
}
