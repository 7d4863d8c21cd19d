using System.Runtime.CompilerServices;
using GraphMining.Graphs;

namespace GraphMining.Formats;

/// <summary>A sink that receives the vertices that the graph would have. A value arrives as a leaf vertex.</summary>
internal abstract class VertexSink : TreeSink
{
    [MethodImpl(Jit.Hot)]
    public sealed override void Enter(TreeName name, int line, NodeTraits traits) =>
        EnterVertex(name.Label, name.EdgeLabel);

    public sealed override void Value(ReadOnlySpan<char> text, ValueKind kind)
    {
        if (Vocabulary.LabelOfValue(text, kind) is >= 0 and int label)
        {
            EnterVertex(label, Vocabulary.ValueEdgeLabel);
            Leave();
        }
    }

    /// <param name="label">An id in <see cref="Vocabulary.Labels"/>.</param>
    /// <param name="edgeLabel">The edge from the parent, if any: an id in <see cref="Vocabulary.EdgeLabels"/>.</param>
    protected abstract void EnterVertex(int label, int edgeLabel);
}
