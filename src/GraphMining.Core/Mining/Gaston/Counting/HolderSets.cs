using System.Runtime.CompilerServices;
using GraphMining.Support;

namespace GraphMining.Mining.Gaston;

/// <summary>
/// Finds the documents that hold a structure, for an <see cref="IDocumentSink"/>. They are read from whatever the
/// parent kept when it counted the leg.
/// </summary>
internal sealed class HolderSets(SharedState search, StructureCode code)
{
    private readonly TypedGraph _graph = search.Graph;

    private Matcher Matcher => field ??= new(_graph.Data, search.Context.Cancellation);

    /// <summary>The node must be the thread's current structure, and its parent must still have its legs.</summary>
    [MethodImpl(Jit.Hot)]
    public ulong[] Of(SearchNode node)
    {
        ulong[] holders = Bits.Empty(_graph.Data.DocumentCount);
        SearchNode parent = node.Parent!;
        if (node.Step.IsLoneVertex)
        {
            foreach (int vertex in _graph.Data.Adjacency.VerticesWith(node.Step.Type))
            {
                Bits.Add(holders, _graph.DocumentOf[vertex]);
            }
        }
        else if (parent is { Entries: { } entries, Rows: { } rows })
        {
            foreach (ref readonly Entry entry in entries.AsSpan(node.Step.Start, node.Step.Count))
            {
                Bits.Add(holders, rows[entry.Row].Document);
            }
        }
        else if (parent.Table is { } table)
        {
            foreach (int block in Bits.Members(table.Holders[node.Step.Start]))
            {
                Bits.Add(holders, table.Blocks[block].Document);
            }
        }
        else if (parent.Roots is { } roots)
        {
            foreach (int root in Bits.Members(parent.LegRoots![node.Step.Start]))
            {
                Bits.Add(holders, _graph.DocumentOf[roots[root]]);
            }
        }
        else
        {
            foreach (int document in DocumentSupport.Containing(Matcher.Match(code.ToStructure())!).Span)
            {
                Bits.Add(holders, document);
            }
        }

        return holders;
    }
}
