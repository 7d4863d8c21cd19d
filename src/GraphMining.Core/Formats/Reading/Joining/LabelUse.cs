using System.Runtime.CompilerServices;
using GraphMining.Graphs;

namespace GraphMining.Formats;

/// <summary>
/// Records which labels of a vocabulary occur in complete documents. The others came from dropped nodes or broken
/// documents, and must not appear in the graph.
/// </summary>
internal sealed class LabelUse
{
    private const byte AsRoot = 1;
    private const byte AsChild = 2;

    private byte[] _names = [];
    private bool[] _values = [];

    /// <summary>Marks the labels of the steps as used, and returns the greatest depth among them.</summary>
    [MethodImpl(Jit.Hot)]
    public int Note(ReadOnlySpan<Step> steps, Vocabulary vocabulary)
    {
        GrowingArray.Reach(ref _names, vocabulary.Names.Count);
        GrowingArray.Reach(ref _values, vocabulary.Labels.Count);
        (byte[] names, bool[] values, int height) = (_names, _values, 0);
        foreach (Step step in steps)
        {
            if (step.Kind == StepKind.Value)
            {
                values[step.Id] = true;
            }
            else
            {
                names[step.Id] |= step.Depth == 0 ? AsRoot : AsChild;
            }

            height = Math.Max(height, step.Depth);
        }

        return height;
    }

    public ChunkLabels ToLabels(Vocabulary vocabulary)
    {
        var labels = new ChunkLabels(vocabulary.Labels.All, vocabulary.EdgeLabels, areAllUsed: false);
        foreach (TreeName name in vocabulary.Names.Take(_names.Length))
        {
            labels.Vertices.IsUsed[name.Label] |= _names[name.Id] != 0;
            labels.Edges.IsUsed[name.EdgeLabel] |= _names[name.Id] >= AsChild;
        }

        for (int label = 0; label < _values.Length; label++)
        {
            if (_values[label])
            {
                labels.Vertices.IsUsed[label] = labels.Edges.IsUsed[vocabulary.ValueEdgeLabel] = true;
            }
        }

        return labels;
    }
}
