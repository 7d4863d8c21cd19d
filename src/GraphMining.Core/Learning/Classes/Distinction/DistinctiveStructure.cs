using System.Globalization;
using GraphMining.Structures;

namespace GraphMining.Learning;

/// <summary>A structure that is more common in one class of documents than in the others.</summary>
public sealed class DistinctiveStructure : Structure
{
    private const int MaxAlikeShown = 8;

    private readonly HolderGroup _group;
    private readonly int _classSize;
    private readonly bool _isPaths;

    private DistinctiveStructure(StructureGraph graph, HolderGroup group, ClassedData data, int classSize, bool isPaths)
        : base(graph, SupportMeasure.Document, new(group.Score.Support, group.Score.Support), data.Graph) =>
        (_group, Data, _classSize, _isPaths, Holders) = (group, data, classSize, isPaths, group.Holders);

    /// <summary>The class that the structure marks.</summary>
    public string Class => Data.Classes[_group.Score.Class];

    /// <summary>The share of that class's documents that hold it, from 0 to 1.</summary>
    public double Share => (double)InClass / _classSize;

    /// <summary>The share of all other documents that hold it, from 0 to 1.</summary>
    public double AgainstShare => (double)(Documents - InClass) / OtherCount;

    /// <summary>Pearson's statistic for the class against all others, with no correction for continuity.</summary>
    public double ChiSquare => _group.Score.ChiSquare;

    /// <summary>
    /// Fisher's exact test, corrected for the whole search. If classes have nothing to do with structure, at most one
    /// search in twenty gives any row a value of 0.05 or less.
    /// </summary>
    public double PValue => _group.PValue;

    /// <summary>Other structures that exactly the same documents hold.</summary>
    public IReadOnlyList<DistinctiveStructure> Alike { get; private init; } = new ResultList<DistinctiveStructure>([]);

    internal ClassedData Data { get; }

    private int InClass => _group.Score.InClass;

    private int OtherCount => Data.ClassOf.Length - _classSize;

    /// <summary>Writes the counts, and then the structure and those alike, in lines of about that width.</summary>
    public string ToText(int width = 100)
    {
        string heading = string.Format(
            CultureInfo.InvariantCulture,
            "{0}: in {1:N0} of {2:N0}, and in {3:N0} of the other {4:N0}; chi-square {5:N1}, p {6:G2}",
            Wording.Printable(Class), InClass, _classSize, Documents - InClass, OtherCount, ChiSquare, PValue);
        int hidden = Alike.Count - MaxAlikeShown;
        IEnumerable<string> lines = Alike.Take(MaxAlikeShown).Prepend(this)
            .Select(one => (_isPaths ? PathLine.Of(one.Graph) : null) ?? one.ToTree(width - 2))
            .Concat(hidden > 0 ? [$"and {Wording.Number(hidden)} more in Alike"] : []);
        return string.Join("\n  ", lines.SelectMany(text => text.Split('\n')).Prepend(heading));
    }

    internal static DistinctiveStructure Of(HolderGroup group, ClassedData data, ClassStatistic statistic, bool isPaths)
    {
        int size = statistic.Sizes[group.Score.Class];
        return new(group.Members[0], group, data, size, isPaths)
        {
            Alike = new ResultList<DistinctiveStructure>(
                group.Members.Skip(1).Select(other => new DistinctiveStructure(other, group, data, size, isPaths))),
        };
    }
}
