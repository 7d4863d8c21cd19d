using System.Runtime.CompilerServices;
using GraphMining.Structures;

namespace GraphMining.Mining.Gaston;

/// <summary>Results that wait for those before them.</summary>
internal sealed class ResultBatch
{
    private const int BytesOfObjects = 128;
    private const int BytesPerEdge = 16;

    private readonly List<(StructureGraph Structure, Tally Tally)> _results = [];

    public int Count => _results.Count;

    /// <summary>About the memory that it holds.</summary>
    public long Bytes { get; private set; } = BytesOfObjects;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(StructureGraph structure, Tally tally)
    {
        _results.Add((structure, tally));
        Bytes += BytesOfObjects + ((long)BytesPerEdge * structure.EdgeCount);
    }

    [MethodImpl(Jit.Hot)]
    public void SendTo(IStructureSink sink, CancellationToken cancellation)
    {
        foreach ((StructureGraph structure, Tally tally) in _results)
        {
            cancellation.ThrowIfCancellationRequested();
            sink.Add(structure, tally);
        }
    }
}
