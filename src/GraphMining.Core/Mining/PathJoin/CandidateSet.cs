using GraphMining.Structures;

namespace GraphMining.Mining.PathJoin;

/// <summary>A structure in canonical form, and every way in which it was made.</summary>
internal sealed record Candidate<TWay>(StructureGraph Graph, List<TWay> Ways);

/// <summary>
/// Gathers the graphs that a phase builds, the isomorphic ones together, in the order of their first coming.
/// </summary>
internal sealed class CandidateSet<TWay>(FrequentSets sets)
{
    private const int BatchSize = 1024;

    private readonly Dictionary<StructureGraph, Candidate<TWay>> _byForm = [];
    private readonly List<Candidate<TWay>> _candidates = [];
    private readonly List<(StructureGraph Graph, TWay Way)> _batch = [];

    public MemoryAccount Memory { get; } = sets.OpenAccount();

    /// <summary>Passes over a graph that is beyond the request's limits, as all that hold it are.</summary>
    public void Add(StructureGraph graph, TWay way)
    {
        sets.Context.Cancellation.ThrowIfCancellationRequested();
        if (sets.Request.Allows(graph))
        {
            _batch.Add((graph, way));
            if (_batch.Count == BatchSize)
            {
                FileBatch();
            }
        }
    }

    public List<Candidate<TWay>> Finish()
    {
        FileBatch();
        return _candidates;
    }

    private void FileBatch()
    {
        var forms = new StructureGraph[_batch.Count];
        Workers.For(forms.Length, sets.Context, (index, _) => forms[index] = CanonicalForm.Of(_batch[index].Graph));
        for (int i = 0; i < forms.Length; i++)
        {
            if (!_byForm.TryGetValue(forms[i], out Candidate<TWay>? candidate))
            {
                Memory.Charge(forms[i]);
                _candidates.Add(_byForm[forms[i]] = candidate = new(forms[i], []));
            }

            // No way holds more than the graph that it makes.
            Memory.Charge(forms[i]);
            candidate.Ways.Add(_batch[i].Way);
        }

        sets.Work.Built += forms.Length;
        _batch.Clear();
    }
}
