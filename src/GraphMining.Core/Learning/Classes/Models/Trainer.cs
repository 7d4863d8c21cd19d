using System.Runtime.CompilerServices;
using GraphMining.Graphs;

namespace GraphMining.Learning;

/// <summary>
/// Learns a <see cref="Classifier"/> from one set of documents: it mines structures, tunes, and trains one SVM for
/// each class against the rest. Tuning holds out a fifth of the documents at a time, and chooses two settings. The
/// <i>cost</i> of errors says how closely to fit. The <i>focus</i> says how much more a term counts if it goes with a
/// class: molecules tend to need many weak terms, and documents a few strong ones.
/// </summary>
internal sealed class Trainer
{
    private const int TuningFolds = 5;
    private const int EnoughHeldOut = 1000;

    /// <summary>Large structures far outnumber small ones, so each edge makes a term count less.</summary>
    private const double EdgeDecay = 0.8;

    private static readonly double[] Costs = [1, 4, 16, 64];
    private static readonly int[] Focuses = [0, 1, 2];

    private readonly MinedFeatures _features;
    private readonly TermTable _table;
    private readonly int[] _classOf;
    private readonly int _classCount;
    private readonly int _seed;
    private readonly RunContext _context;

    /// <summary>For each column, the sum of its terms' masses before the focus is applied.</summary>
    private readonly double[] _plainMasses;

    private Trainer(DataGraph graph, int[] classOf, int classCount, int seed, RunContext context)
    {
        (_classOf, _classCount, _seed, _context) = (classOf, classCount, seed, context);

        // What only one document holds is left out, unless there are so few that it is all there is to learn from.
        int leastSupport = classOf.Length < 2 * classCount ? 1 : 2;
        _features = FeatureMiner.Mine(graph, leastSupport, context);
        _table = new TermTable(_features, leastSupport, context.Cancellation);
        _plainMasses = new double[_table.Columns.Count];
        _table.Terms.ForEach(term => _plainMasses[term.Column] += PlainMass(term));
    }

    public static Classifier Train(DataGraph graph, int[] classOf, int classCount, int seed, RunContext context) =>
        new Trainer(graph, classOf, classCount, seed, context).Train();

    private Classifier Train()
    {
        List<int[]> heldOut = ChooseHeldOut();
        Setting best = UntilWorse(Focuses.Select(focus => UntilWorse(Try(focus, heldOut))));
        _context.Verbose($"Tuning chose a cost of {best.Cost} and a focus of {best.Focus}.");

        (float[] masses, LinearSvm[] svms) = Prepare(best.Focus, heldOut: []);
        foreach (double cost in Costs.Where(cost => cost <= best.Cost))
        {
            TrainAll(svms, cost);
        }

        return Assemble(masses, svms, best.Fit.Sharpness);
    }

    // The only document of a class is never held out, because nothing could be learned about it.
    private List<int[]> ChooseHeldOut()
    {
        int[] folds = new Shuffler(_seed).Folds(_classOf, TuningFolds);
        int[] sizes = new ClassStatistic(_classOf, _classCount).Sizes;
        return
        [
            .. Enumerable.Range(0, _classOf.Length).Where(document => sizes[_classOf[document]] > 1)
                .GroupBy(document => folds[document], (_, documents) => documents.ToArray())
                .TakeWhile((fold, before) => before * fold.Length < EnoughHeldOut),
        ];
    }

    /// <summary>Tries settings in their order, and returns the last before the fit gets worse.</summary>
    private static Setting UntilWorse(IEnumerable<Setting> settings)
    {
        Setting? best = null;
        foreach (Setting setting in settings.TakeWhile(next => !(next.Fit.Loss >= best?.Fit.Loss)))
        {
            best = setting;
        }

        return best!;
    }

    // Training at each cost starts from the SVMs that were trained at the cost before.
    private IEnumerable<Setting> Try(int focus, List<int[]> heldOut)
    {
        var svms = new LinearSvm[heldOut.Count][];
        Workers.For(svms.Length, _context, (fold, _) => svms[fold] = Prepare(focus, heldOut[fold]).Svms);
        foreach (double cost in Costs)
        {
            TrainAll([.. svms.SelectMany(ofFold => ofFold)], cost);
            var answers = heldOut.SelectMany((documents, fold) => documents.Select(document => (
                Classifier.ForEachClass(Array.ConvertAll(svms[fold], svm => svm.Score(document))),
                _classOf[document])));
            yield return new(focus, cost, Calibration.Fit([.. answers]));
        }
    }

    private void TrainAll(LinearSvm[] svms, double cost) => Workers.For(
        svms.Length, _context, (index, _) => svms[index].Train(cost, new(_seed), _context.Cancellation));

    private (float[] Masses, LinearSvm[] Svms) Prepare(int focus, int[] heldOut)
    {
        int[] known = [.. _classOf];
        Array.ForEach(heldOut, document => known[document] = -1);
        float[] masses = MassesOf(focus, known);
        double[] scales = Array.ConvertAll(_table.Rows, row => ScaleOf(row, masses));
        var svms = Enumerable.Range(0, Classifier.ScorerCount(_classCount)).Select(@class => new LinearSvm(
            _table.Rows, masses, scales, Array.ConvertAll(known, own => own < 0 ? 0 : own == @class ? 1 : -1)));
        return (masses, [.. svms]);
    }

    /// <summary>
    /// Multiplies each column's mass by a power of its squared correlation with the class that it marks best.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private float[] MassesOf(int focus, int[] known)
    {
        var statistic = new ClassStatistic(Array.FindAll(known, @class => @class >= 0), _classCount);
        var (masses, inClass) = (new float[_plainMasses.Length], new int[_classCount + 1]);
        for (int column = 0; column < masses.Length; column++)
        {
            ReadOnlySpan<int> documents = focus == 0 ? [] : _table.Columns[column];
            foreach (int document in documents)
            {
                inClass[known[document] + 1]++;
            }

            (int support, double chiSquare) = (documents.Length - inClass[0], 0);
            for (int @class = 0; @class < _classCount; @class++)
            {
                chiSquare = Math.Max(chiSquare, statistic.ChiSquare(@class, inClass[@class + 1], support));
            }

            Array.Clear(inClass, 0, inClass.Length);
            masses[column] = (float)(_plainMasses[column] * Math.Pow(chiSquare / statistic.Total, focus));
        }

        return masses;
    }

    [MethodImpl(Jit.Hot)]
    private static double ScaleOf(int[] row, float[] masses)
    {
        double sum = 0;
        foreach (int column in row)
        {
            sum += masses[column];
        }

        return sum > 0 ? 1 / Math.Sqrt(sum) : 0;
    }

    // A rare term counts more, as a rare word does in text.
    private double PlainMass(Term term) => Math.Sqrt(Math.Log((_classOf.Length + 1.0) / term.Support))
        * Math.Pow(EdgeDecay, _features.Structures[term.Structure].EdgeCount);

    /// <summary>
    /// Shares each column's mass and weights among its terms, and scales them so that the largest mass is 1.
    /// </summary>
    private Classifier Assemble(float[] masses, LinearSvm[] svms, double sharpness)
    {
        double unit = _table.Terms.Select(term => masses[term.Column] * ShareOf(term)).Append(double.Epsilon).Max();
        List<ModelFeature> features = [];
        foreach (IGrouping<int, Term> terms in _table.Terms.GroupBy(term => term.Structure))
        {
            ModelTerm[] stored = [.. terms.Select(Store)];
            if (Array.Exists(stored, term => term.Mass > 0))
            {
                features.Add(new(_features.Structures[terms.Key], terms.First().Column, stored));
            }
        }

        long[] biases = Array.ConvertAll(svms, svm => Classifier.Round(svm.Bias));
        return new([.. features], biases, Classifier.Round(sharpness));

        double ShareOf(Term term) => PlainMass(term) / _plainMasses[term.Column];

        ModelTerm Store(Term term)
        {
            (double share, int column) = (ShareOf(term), term.Column);
            return new(
                TermTable.Levels[term.Level], term.Support, Classifier.Round(masses[column] * share / unit),
                Array.ConvertAll(svms, one => Classifier.Round(one.Weights[column] * share / Math.Sqrt(unit))));
        }
    }

    private sealed record Setting(int Focus, double Cost, Calibration Fit);
}
