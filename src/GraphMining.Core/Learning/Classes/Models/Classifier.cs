using System.Runtime.CompilerServices;
using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Learning;

/// <summary>What a model does with a document that holds enough instances of a structure.</summary>
/// <param name="Instances">How many are enough.</param>
/// <param name="Support">The number of training documents that had so many.</param>
/// <param name="Mass">What the term adds to the square of the document's length.</param>
/// <param name="Weights">What it adds to each scorer's sum.</param>
internal sealed record ModelTerm(int Instances, int Support, long Mass, long[] Weights);

/// <summary>A structure that a model uses.</summary>
/// <param name="Structure">The structure.</param>
/// <param name="Group">A number that it shares with the structures that the same training documents hold.</param>
/// <param name="Terms">At least one term, by rising number of instances.</param>
internal sealed record ModelFeature(StructureGraph Structure, int Group, ModelTerm[] Terms)
{
    /// <summary>The number of training documents that hold it.</summary>
    public int Support => Terms[0].Support;
}

/// <summary>
/// The numbers of a trained model. A scorer's score is its bias, plus the weights of the terms that are true divided by
/// the square root of their masses. All numbers are whole millionths, so a sum does not depend on its order and a
/// stored model gives the very same answers.
/// </summary>
internal sealed record Classifier(ModelFeature[] Features, long[] Biases, long Sharpness)
{
    private const double Unit = 1_000_000;

    public static long Round(double number) => (long)Math.Round(number * Unit);

    /// <summary>Each class has a scorer, but two classes share one: the second's score is minus the first's.</summary>
    public static int ScorerCount(int classes) => classes == 2 ? 1 : classes;

    public static double[] ForEachClass(double[] ofScorers) => ofScorers is [var only] ? [only, -only] : ofScorers;

    public static long WeightFor(ModelTerm term, int @class) =>
        term.Weights.Length == 1 && @class == 1 ? -term.Weights[0] : term.Weights[@class];

    /// <summary>The class with the highest score, other than the one to skip. A tie goes to the first.</summary>
    public static int BestOf(double[] scores, int skipped = -1) =>
        Enumerable.Range(0, scores.Length).Where(at => at != skipped).OrderByDescending(at => scores[at]).First();

    /// <summary>
    /// Maps each document's number, its occurrences of <see cref="Features"/> and its score for each class.
    /// </summary>
    public T[] Select<T>(DataGraph graph, Func<int, List<Occurrence>, double[], T> map, RunContext context)
    {
        StructureGraph[] structures = Array.ConvertAll(Features, feature => feature.Structure);
        return new JointMatcher(structures, Alphabet.Of(graph), counts: true, context)
            .Select(graph, (document, found) => map(document, found, Scores(found)));
    }

    public double Chance(double[] scores, int @class) => Calibration.Chance(scores, @class, Sharpness / Unit);

    [MethodImpl(Jit.Hot)]
    private double[] Scores(List<Occurrence> found)
    {
        (var sums, long mass) = (new long[Biases.Length], 0);
        foreach ((int feature, int instances) in found)
        {
            ModelTerm[] terms = Features[feature].Terms;
            for (int level = 0; level < terms.Length && terms[level].Instances <= instances; level++)
            {
                mass += terms[level].Mass;
                for (int scorer = 0; scorer < sums.Length; scorer++)
                {
                    sums[scorer] += terms[level].Weights[scorer];
                }
            }
        }

        double scale = mass == 0 ? 0 : 1 / Math.Sqrt(mass / Unit);
        return ForEachClass([.. sums.Select((sum, scorer) => (Biases[scorer] + (sum * scale)) / Unit)]);
    }
}
