using GraphMining.Graphs;

namespace GraphMining.Formats;

/// <summary>A table with one edge in each row. Any table could be one, so it is read only when asked for.</summary>
internal sealed class EdgeListFormat() : GraphFormat(InputFormat.EdgeList)
{
    public override bool Recognizes(string head, string extension) => false;

    public override DataGraph Read(TextInput input) => new EdgeListReader(input).Read();
}
