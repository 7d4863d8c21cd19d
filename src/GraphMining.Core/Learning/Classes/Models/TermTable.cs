using System.Runtime.CompilerServices;

namespace GraphMining.Learning;

/// <summary>The statement that a document holds at least a number of instances of a structure.</summary>
/// <param name="Structure">The structure's index.</param>
/// <param name="Level">An index into <see cref="TermTable.Levels"/>.</param>
/// <param name="Support">The number of training documents of which it is true.</param>
/// <param name="Column">The column that it shares with the terms that are true of the same training documents.</param>
internal readonly record struct Term(int Structure, int Level, int Support, int Column);

/// <summary>
/// Turns counts of instances into terms that are true or false. The terms that two documents share then add up the
/// lower of their counts for each structure, so a linear model over terms has the histogram intersection kernel.
/// </summary>
internal sealed class TermTable
{
    /// <summary>
    /// The counts that terms speak of. They grow apart, because 40 against 41 tells less than 1 against 2.
    /// </summary>
    public static readonly int[] Levels = [1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 128, 256, 512, 1024];

    [MethodImpl(Jit.Hot)]
    public TermTable(MinedFeatures features, int leastSupport, CancellationToken cancellation)
    {
        var holders = new IntList?[features.Structures.Count * Levels.Length];
        for (int document = 0; document < features.Occurrences.Length; document++)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach ((int structure, int instances) in features.Occurrences[document])
            {
                for (int level = 0; level < Levels.Length && Levels[level] <= instances; level++)
                {
                    (holders[(structure * Levels.Length) + level] ??= new IntList(capacity: 4)).Add(document);
                }
            }
        }

        for (int at = 0; at < holders.Length; at++)
        {
            if (holders[at] is { } documents && documents.Count >= leastSupport)
            {
                Terms.Add(new(at / Levels.Length, at % Levels.Length, documents.Count, Columns.Intern(documents.Span)));
            }
        }

        Rows = Transpose(features.Occurrences.Length);
    }

    /// <summary>The terms, by structure and then by level.</summary>
    public List<Term> Terms { get; } = [];

    /// <summary>For each column, the documents of which its terms are true.</summary>
    public SequenceTable Columns { get; } = new();

    /// <summary>For each document, its columns in ascending order.</summary>
    public int[][] Rows { get; }

    [MethodImpl(Jit.Hot)]
    private int[][] Transpose(int documents)
    {
        var left = new int[documents];
        for (int column = 0; column < Columns.Count; column++)
        {
            foreach (int document in Columns[column])
            {
                left[document]++;
            }
        }

        int[][] rows = Array.ConvertAll(left, count => new int[count]);
        for (int column = Columns.Count - 1; column >= 0; column--)
        {
            foreach (int document in Columns[column])
            {
                rows[document][--left[document]] = column;
            }
        }

        return rows;
    }
}
