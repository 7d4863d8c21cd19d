using GraphMining.Structures;

namespace GraphMining.Mining;

/// <summary>
/// Gives a short search an order that depends on its results alone, so that a search in parts can give the same. Its
/// results are held back and sorted. Once it proves long, they leave in the order in which they were found. Length is
/// counted in work, never by the clock, so that the order is the same on every run.
/// </summary>
internal sealed class ShortSearch(IStructureSink sink, SupportMeasure measure, int dataVertices) : IStructureSink
{
    // A step costs about its structure's size times the data's. On small data this is a few thousand small steps.
    private const int SmallData = 25_000;
    private const long MostWork = 30_000L * SmallData;

    private List<Structure>? _held = [];
    private long _work;

    public long ScoreBar => sink.ScoreBar;

    /// <summary>The most frequent first, then the largest, then by pattern.</summary>
    public static List<Structure> Sorted(IEnumerable<Structure> structures, CancellationToken cancellation)
    {
        return [.. structures.OrderByDescending(found => found.Support).ThenByDescending(found => found.EdgeCount)
            .ThenBy(Text, StringComparer.Ordinal)];

        string Text(Structure found)
        {
            cancellation.ThrowIfCancellationRequested();
            return found.Pattern;
        }
    }

    /// <summary>Runs a miner whose sink this is. One that is cut short still passes on all that it found.</summary>
    public void Run(Action mine, CancellationToken cancellation)
    {
        try
        {
            mine();
            _held = _held is null ? null : Sorted(_held, cancellation);
        }
        finally
        {
            Release();
        }
    }

    public void Add(StructureGraph structure, Tally tally)
    {
        if (_held is null)
        {
            sink.Add(structure, tally);
        }
        else
        {
            _held.Add(new(structure, measure, tally, source: null));
        }
    }

    public void NoteExamined(StructureGraph structure)
    {
        if (_held is not null && (_work += (long)structure.VertexCount * Math.Max(dataVertices, SmallData)) > MostWork)
        {
            Release();
        }
    }

    private void Release()
    {
        (List<Structure>? held, _held) = (_held, null);
        held?.ForEach(found => sink.Add(found.Graph, new(found.Support, found.Documents, found.IsExact)));
    }
}
