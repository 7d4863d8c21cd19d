using System.Runtime.CompilerServices;
using GraphMining.Structures;

namespace GraphMining.Mining.Gaston;

/// <summary>
/// Combines the rules of the three phases for one thread's current structure. It decides which legs are worth counting,
/// and which of those are refinements.
/// </summary>
internal sealed class Enumeration
{
    private readonly TypedGraph _graph;
    private readonly StructureShape _shape;
    private readonly int _maximumRepeat;
    private readonly bool _needsEveryLeg;
    private readonly Backbone _backbone;
    private readonly DepthSequence _tree;
    private Leg _last;

    public Enumeration(TypedGraph graph, MiningRequest request, CancellationToken cancellation)
    {
        (_graph, _shape, _maximumRepeat) = (graph, request.Shape, request.MaximumRepeat);
        _needsEveryLeg = request.Keep != KeepRule.All;
        Code = new StructureCode(graph);
        _backbone = new Backbone(Code);
        _tree = new DepthSequence(Code, _backbone);
        Closings = new ClosingTest(Code, cancellation);
    }

    public StructureCode Code { get; }

    public ClosingTest Closings { get; }

    /// <summary>Adds a leg to the structure. <paramref name="before"/> is the phase of the previous leg.</summary>
    [MethodImpl(Jit.Hot)]
    public void Push(in Leg leg, Phase before)
    {
        if (leg.Phase == Phase.Tree && before == Phase.Path)
        {
            LoadPath();
        }

        _last = leg;
        Code.Push(leg);
        if (leg.Phase == Phase.Tree)
        {
            _tree.Append(leg);
        }
    }

    /// <summary>Prepares <see cref="Admits"/> for the structure that was just pushed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void BeginLegs()
    {
        if (_last.Phase == Phase.Path)
        {
            LoadPath();
        }
    }

    /// <summary>
    /// Sets the leg's rank and phase, and tells whether its support must be counted. <c>isNew</c> is true for a leg at
    /// the newest vertex, and false for one inherited from the predecessor. A path needs even the legs that do not
    /// refine it, because longer paths inherit them. So does the test for closed and maximal structures.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public bool Admits(ref Leg leg, bool isNew)
    {
        if (leg.IsClosing)
        {
            bool isNecessary = isNew ? Closings.IsHeaviestOnItsCycle(leg) : leg.Rank != 0 && !IsLighterThanLast(leg);
            (leg.Rank, leg.Phase) = isNecessary ? (Leg.ClosingRank, Phase.Cycle) : (0, Phase.None);
            return (isNecessary || _needsEveryLeg) && IsWithinLimits(leg);
        }

        if (_last.Phase == Phase.Path)
        {
            leg.Rank = _tree.RankOf(leg);
            leg.Phase = leg.Rank == 0
                ? (_backbone.IsPredecessorOf(leg) ? Phase.Path : Phase.None)
                : (_tree.ExceedsLeftSibling(leg.Rank) ? Phase.None : Phase.Tree);
            return IsWithinLimits(leg);
        }

        long rank = _last.Phase == Phase.Cycle ? 0 : isNew ? _tree.RankOf(leg) : leg.Rank <= _last.Rank ? leg.Rank : 0;
        (leg.Rank, leg.Phase) = rank == 0 || _tree.ExceedsLeftSibling(rank) ? (0, Phase.None) : (rank, Phase.Tree);
        return (leg.Rank != 0 || _needsEveryLeg) && IsWithinLimits(leg);
    }

    /// <summary>Adds to <c>legs</c> those legs of the predecessor that the current structure admits.</summary>
    [MethodImpl(Jit.Hot)]
    public void Inherit(Leg[] parentLegs, LegList legs)
    {
        foreach (Leg inherited in _last.IsLoneVertex ? [] : parentLegs)
        {
            Leg leg = inherited;
            bool isTaken = leg.IsClosing && (leg.From, leg.To, leg.Type) == (_last.From, _last.To, _last.Type);
            if (!isTaken && Admits(ref leg, isNew: false))
            {
                legs.Add(leg);
            }
        }
    }

    /// <summary>Adds to <c>legs</c> every leg at the newest vertex that the edge types and the rules allow.</summary>
    [MethodImpl(Jit.Hot)]
    public void ProposeNewLegs(LegList legs)
    {
        int last = Code.VertexCount - 1;
        IReadOnlyList<int> types = _last.IsClosing ? [] : _graph.TypesFrom(Code.Label(last));
        for (int i = 0; i < types.Count; i++)
        {
            for (int to = Leg.NoVertex, end = _graph.Components.IsOnCycle(types[i]) ? last : to; to <= end; to++)
            {
                var leg = new Leg(last, to, types[i]);
                if ((!leg.IsClosing || CanClose(last, to, leg.Type)) && Admits(ref leg, isNew: true))
                {
                    legs.Add(leg);
                }
            }
        }
    }

    // A directed loop is proposed only by its outgoing type. The edge that added the last vertex is already in use.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool CanClose(int last, int to, int type) =>
        Code.Types[type].TargetLabel == Code.Label(to)
        && (to == last ? (Code.Types[type].Kind & 1) == 0 : to != Code.Parent(last) || type != Code.Halves[^1].Type);

    private void LoadPath()
    {
        _backbone.Load();
        _tree.Begin();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsLighterThanLast(in Leg closing) =>
        _last.Phase == Phase.Cycle && Code.Types.Weight(closing.Type) < Code.Types.Weight(_last.Type);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsWithinLimits(in Leg leg) =>
        (leg.IsClosing ? _shape == StructureShape.Graph : _shape != StructureShape.Path || Code.IsEnd(leg.From))
        && (_maximumRepeat == 0 || !RepeatsTooOften(leg));

    [MethodImpl(Jit.Hot)]
    private bool RepeatsTooOften(in Leg leg) =>
        Code.HasEdges(leg.From, leg.Type, _maximumRepeat)
        || (leg.IsClosing && Code.HasEdges(leg.To, Code.Types[leg.Type].Reverse, _maximumRepeat));
}
