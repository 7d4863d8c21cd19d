using System.Runtime.CompilerServices;

namespace GraphMining.Learning;

/// <summary>How well a set of documents marks one class.</summary>
/// <param name="Class">The class.</param>
/// <param name="InClass">How many of the documents are of that class.</param>
/// <param name="Support">How many documents there are.</param>
/// <param name="ChiSquare">The statistic of the two-by-two table of that class against all others.</param>
internal readonly record struct ClassScore(int Class, int InClass, int Support, double ChiSquare);

/// <summary>
/// Chi-square for a set of documents, its upper bound for all subsets, and Fisher's exact test. Each compares one class
/// with all the others, and counts only a set that is more common in that class. Any thread may use it.
/// </summary>
internal sealed class ClassStatistic
{
    /// <summary>Equal statistics of different tables can differ in their last bits, so they are rounded.</summary>
    private const int Digits = 9;

    private readonly ulong[][] _members;
    private readonly double[] _logFactorials;

    public ClassStatistic(int[] classOf, int classCount)
    {
        (Total, Sizes) = (classOf.Length, new int[classCount]);
        _members = Array.ConvertAll(Sizes, _ => Bits.Empty(Total));
        _logFactorials = new double[Total + 1];
        for (int document = 0; document < Total; document++)
        {
            Sizes[classOf[document]]++;
            Bits.Add(_members[classOf[document]], document);
            _logFactorials[document + 1] = _logFactorials[document] + Math.Log(document + 1);
        }
    }

    public int Total { get; }

    /// <summary>The number of documents in each class.</summary>
    public int[] Sizes { get; }

    [MethodImpl(Jit.Hot)]
    public int CountIn(int @class, ulong[] holders)
    {
        (ulong[] members, int count) = (_members[@class], 0);
        for (int word = 0; word < members.Length; word++)
        {
            count += Bits.PopCount(members[word] & holders[word]);
        }

        return count;
    }

    [MethodImpl(Jit.Hot)]
    public double ChiSquare(int @class, int inClass, int support)
    {
        (double size, double total) = (Sizes[@class], Total);
        double excess = (inClass * total) - (support * size);
        return excess <= 0
            ? 0
            : Math.Round(total * excess * excess / (support * (total - support) * size * (total - size)), Digits);
    }

    public double ChiSquare(int @class, ulong[] holders) =>
        ChiSquare(@class, CountIn(@class, holders), Bits.Count(holders));

    /// <summary>The score for the class that the documents mark best. A tie goes to the first class.</summary>
    public ClassScore Best(ulong[] holders)
    {
        var best = new ClassScore(0, 0, Bits.Count(holders), 0);
        for (int @class = 0; @class < Sizes.Length; @class++)
        {
            int inClass = CountIn(@class, holders);
            double chiSquare = ChiSquare(@class, inClass, best.Support);
            best = chiSquare > best.ChiSquare ? new(@class, inClass, best.Support, chiSquare) : best;
        }

        return best;
    }

    /// <summary>
    /// The highest chi-square of any subset of documents of which this many are of the class. The statistic is convex,
    /// so the best subset keeps all of those and no other (Morishita and Sese, PODS 2000).
    /// </summary>
    public double Bound(int @class, int inClass) => ChiSquare(@class, inClass, support: inClass);

    /// <summary>Whether some subset of the documents can have a chi-square of at least the bar.</summary>
    public bool CanReach(ulong[] holders, double bar)
    {
        for (int @class = 0; @class < Sizes.Length; @class++)
        {
            if (Bound(@class, CountIn(@class, holders)) >= bar)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The highest chi-square that any set of at most this many documents can have.</summary>
    public double BestPossible(int support) =>
        Sizes.Select((size, @class) => Bound(@class, Math.Min(size, support))).Max();

    /// <summary>The least support that can have a chi-square of at least the bar.</summary>
    public int LeastSupport(double bar) => FirstSupport(support => BestPossible(support) >= bar);

    /// <summary>The least support for which Fisher's test can give a p-value this low.</summary>
    public int LeastTestableSupport(double logP) => FirstSupport(support => Sizes.Any(size =>
        LogChoose(size, Math.Min(size, support)) - LogChoose(Total, Math.Min(size, support)) <= logP + 1e-9));

    /// <summary>
    /// The logarithm of the one-sided p-value of Fisher's exact test: the chance that so many of the documents are of
    /// the class, or more, if classes are dealt at random.
    /// </summary>
    public double LogPValue(ClassScore score)
    {
        (int size, int support) = (Sizes[score.Class], score.Support);
        double LogChance(int inClass) =>
            LogChoose(size, inClass) + LogChoose(Total - size, support - inClass) - LogChoose(Total, support);

        (double first, double sum) = (LogChance(score.InClass), 0);
        for (int inClass = score.InClass; inClass <= Math.Min(size, support); inClass++)
        {
            sum += Math.Exp(LogChance(inClass) - first);
        }

        return first + Math.Log(sum);
    }

    private double LogChoose(int all, int chosen) =>
        _logFactorials[all] - _logFactorials[chosen] - _logFactorials[all - chosen];

    // The test must stay true once it is true.
    private int FirstSupport(Func<int, bool> isEnough)
    {
        int low = 1;
        for (int high = Total; low < high;)
        {
            int middle = (low + high) >>> 1;
            (low, high) = isEnough(middle) ? (low, middle) : (middle + 1, high);
        }

        return low;
    }
}
