using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Mining;

/// <summary>
/// Checks a search's options, and resolves their defaults for the data into a <see cref="MiningRequest"/>.
/// </summary>
internal static class RequestRules
{
    public static MiningRequest Resolve(MiningOptions options, IMinedData data)
    {
        Check(options);
        bool isDocuments = data.Origin == DataOrigin.Documents;
        SupportMeasure measure = options.SupportMeasure ?? DefaultMeasure(options.MinimumSupport, data);
        return new(Math.Max(1, options.MinimumSupport?.AsMinimum(data, measure) ?? 1), measure)
        {
            Keep = options.Keep ?? (isDocuments ? KeepRule.Closed : KeepRule.All),
            MaximumRepeat = options.MaximumRepeat ?? (isDocuments ? 1 : 0),
            MinimumEdges = options.MinimumEdges ?? (options.MaximumEdges == 0 ? 0 : 1),
            MaximumEdges = options.MaximumEdges ?? int.MaxValue,
            Shape = options.Shape,
            MaximumMemory = options.MaximumMemory,
            Bar = options.RankBy == StructureRanking.Support ? new() : SupportBar.None,
        };
    }

    /// <summary>
    /// Throws if the options are wrong for any data. A caller can check this before it reads any files.
    /// </summary>
    public static void Check(MiningOptions options)
    {
        CheckRanges(options);
        CheckCombinations(options);
        if (!options.IsExhaustive)
        {
            CheckNeedsNoThreshold(options);
        }
        else if (options.MinimumSupport is null)
        {
            CheckMostFrequent(options);
        }
    }

    private static void CheckRanges(MiningOptions options)
    {
        RefuseIf(options.MinimumSupport is { IsZero: true }, "-MinimumSupport must be above 0.");
        RefuseIf(
            options is { MaximumRepeat: < 0 } or { MinimumEdges: < 0 } or { MaximumEdges: < 0 }
                or { MaximumResult: < 0 },
            "-MaximumRepeat, -MinimumEdges, -MaximumEdges and -MaximumResult cannot be negative.");
        RefuseIf(
            options is { Top: < 1 } or { MaximumMemory: < 1 } or { TimeLimit.Ticks: < 1 },
            "-Top, -MaximumMemory and -TimeLimit must be above 0.");
        RefuseIf(options.ComplexityMeasure is not (>= 0 and <= 1), "-ComplexityMeasure is from 0 to 1.");
    }

    private static void CheckCombinations(MiningOptions options)
    {
        RefuseIf(options.MinimumEdges > options.MaximumEdges, "-MinimumEdges is above -MaximumEdges.");
        RefuseIf(options is { RankBy: StructureRanking.Support, Top: null }, "-RankBy Support needs -Top.");
        RefuseIf(
            options is { Against: null, MaximumAgainstSupport: not null }, "-MaximumAgainstSupport needs -Against.");
        RefuseIf(
            options is { Estimate: true, MaximumSupport: not null },
            "An estimate is an upper bound, so it cannot tell what is above -MaximumSupport. Leave out one of the "
            + "two.");
        if (options.Algorithm is MiningAlgorithm.Gaston or MiningAlgorithm.PathJoin)
        {
            RefuseIf(
                options.Estimate, $"-Estimate is the first phase of SEuS; {options.Algorithm} makes no estimates.");
            RefuseIf(
                options.SupportMeasure == SupportMeasure.Instance,
                $"{options.Algorithm} needs a support that never grows with a structure, and Instance can. "
                + "Use -Algorithm Seus or another -SupportMeasure.");
        }
    }

    private static void CheckNeedsNoThreshold(MiningOptions options)
    {
        RefuseIf(
            options is not { Against: null, MaximumSupport: null, Keep: null },
            "-Keep, -MaximumSupport and -Against choose among the frequent structures, so they need -MinimumSupport.");
        RefuseIf(options is { Estimate: true, Top: null }, "-Estimate needs -MinimumSupport or -Top.");
        bool isLSeus = options is { Algorithm: MiningAlgorithm.Seus, Top: not null };
        RefuseIf(
            options.Algorithm != MiningAlgorithm.Auto && !isLSeus,
            $"-Algorithm {options.Algorithm} needs -MinimumSupport.");
    }

    private static void CheckMostFrequent(MiningOptions options)
    {
        RefuseIf(
            options.Keep == KeepRule.Maximal,
            "Whether a structure is maximal depends on the threshold. Give -MinimumSupport, or use -Keep Closed.");
        RefuseIf(
            options.SupportMeasure == SupportMeasure.Instance,
            "Instance support can grow with a structure, so no search can tell that it has the most frequent ones. "
            + "Give -MinimumSupport, or use another -SupportMeasure.");
        RefuseIf(
            options.Estimate, "Estimates cannot tell which structures are the most frequent. Leave out -Estimate.");
        RefuseIf(
            options.Algorithm is MiningAlgorithm.Seus or MiningAlgorithm.PathJoin,
            $"-Algorithm {options.Algorithm} needs -MinimumSupport to rank by support.");
    }

    private static SupportMeasure DefaultMeasure(SupportThreshold? minimum, IMinedData data)
    {
        if (minimum is { IsShare: true })
        {
            return data.DocumentCount != 1 ? SupportMeasure.Document : throw GraphMiningException.BadRequest(
                "ShareOfOneDocument",
                $"{minimum} is a share of the documents, and there is only one. Give a count (-MinimumSupport 25), "
                + "split the file into records (ConvertTo-DataGraph -RecordElement), or name a -SupportMeasure.");
        }

        bool isManyGraphs = data is { Origin: DataOrigin.GraphFile, DocumentCount: > 1 };
        return isManyGraphs ? SupportMeasure.Document : SupportMeasure.MinimumImage;
    }

    private static void RefuseIf(bool isWrong, string reason)
    {
        if (isWrong)
        {
            throw GraphMiningException.BadRequest("InvalidOptions", reason);
        }
    }
}
