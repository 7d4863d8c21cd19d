using System.Runtime.CompilerServices;
using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Support;

/// <summary>Finds the documents that hold a structure, in a graph with no edges between documents.</summary>
internal static class DocumentSupport
{
    /// <summary>
    /// The documents in rising order. It stops once it has <paramref name="enough"/>, or cannot reach
    /// <paramref name="minimum"/>.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public static IntList Holders(Candidates candidates, long minimum = 0, long enough = long.MaxValue)
    {
        var search = new EmbeddingSearch(candidates, SearchGoal.Decide);
        Domain roots = candidates[search.Plan.Root];
        int untried = Spanned(candidates.Matcher.Graph, roots);
        var cursor = new DocumentCursor(candidates.Matcher.Graph);
        var holders = new IntList();
        bool isHeld = false;
        foreach (int image in roots)
        {
            if (cursor.MoveTo(image))
            {
                if (holders.Count >= enough || holders.Count + untried-- < minimum)
                {
                    break;
                }

                isHeld = false;
            }

            if (!isHeld && search.ExistsAt(image))
            {
                holders.Add(cursor.Document);
                isHeld = true;
            }
        }

        return holders;
    }

    /// <summary>Those of some documents that hold a structure, of any alphabet, in rising order.</summary>
    public static int[] Holders(Matcher matcher, StructureGraph structure, int[] documents) =>
        structure.In(Alphabet.Of(matcher.Graph)) is { } own
        && matcher.Match(own, documents: documents) is { } candidates
            ? Holders(candidates).ToArray()
            : [];

    /// <summary>How many documents have one of these vertices.</summary>
    [MethodImpl(Jit.Hot)]
    public static int Spanned(DataGraph graph, Domain vertices)
    {
        var cursor = new DocumentCursor(graph);
        int count = 0;
        foreach (int vertex in vertices)
        {
            count += cursor.MoveTo(vertex) ? 1 : 0;
        }

        return count;
    }
}
