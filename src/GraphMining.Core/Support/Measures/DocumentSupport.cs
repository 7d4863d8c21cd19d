using System.Runtime.CompilerServices;
using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Support;

/// <summary>Finds the documents that contain a structure. The graph must have no edges between documents.</summary>
internal static class DocumentSupport
{
    /// <summary>
    /// Lists the documents in ascending order. It stops early once it has <paramref name="enough"/> of them or can no
    /// longer reach <paramref name="minimum"/>.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public static IntList Containing(Candidates candidates, long minimum = 0, long enough = long.MaxValue)
    {
        var search = new EmbeddingSearch(candidates, SearchGoal.Decide);
        Domain roots = candidates[search.Plan.Root];
        int untried = CountDocuments(candidates.Matcher.Graph, roots);
        var cursor = new DocumentCursor(candidates.Matcher.Graph);
        var documents = new IntList();
        bool isFound = false;
        foreach (int image in roots)
        {
            if (cursor.MoveTo(image))
            {
                if (documents.Count >= enough || documents.Count + untried-- < minimum)
                {
                    break;
                }

                isFound = false;
            }

            if (!isFound && search.ExistsAt(image))
            {
                documents.Add(cursor.Document);
                isFound = true;
            }
        }

        return documents;
    }

    /// <summary>
    /// Returns those of the given documents that contain the structure, in ascending order. The structure may have any
    /// alphabet.
    /// </summary>
    public static int[] Containing(Matcher matcher, StructureGraph structure, int[] documents) =>
        structure.In(Alphabet.Of(matcher.Graph)) is { } own
        && matcher.Match(own, documents: documents) is { } candidates
            ? Containing(candidates).ToArray()
            : [];

    /// <summary>Counts the documents that contain at least one of these vertices.</summary>
    [MethodImpl(Jit.Hot)]
    public static int CountDocuments(DataGraph graph, Domain vertices)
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
