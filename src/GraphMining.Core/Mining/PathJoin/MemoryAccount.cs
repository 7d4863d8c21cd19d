using System.Runtime.CompilerServices;
using GraphMining.Structures;

namespace GraphMining.Mining.PathJoin;

/// <summary>
/// Estimates the memory that one table uses. The accounts of a search share one total, which must stay within the
/// request's limit.
/// </summary>
internal sealed class MemoryAccount(MiningRequest request, StrongBox<long> total, CancellationToken cancellation)
{
    // This covers the object headers of a structure and its two arrays, and its entry in a table.
    private const int BytesAroundStructure = 280;

    private long _bytes;

    /// <summary>
    /// Adds to the estimate. Every long loop that stores something calls this, so it also checks for cancellation.
    /// </summary>
    public void Charge(long bytes)
    {
        cancellation.ThrowIfCancellationRequested();
        _bytes += bytes;
        request.CheckMemory(total.Value += bytes);
    }

    public void Charge(StructureGraph structure, int copies = 1) =>
        Charge(copies * (BytesAroundStructure + (sizeof(int) * (structure.VertexCount + (3L * structure.EdgeCount)))));

    public void Release() => (total.Value, _bytes) = (total.Value - _bytes, 0);
}
