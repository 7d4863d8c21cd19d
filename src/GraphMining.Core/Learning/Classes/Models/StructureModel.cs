using GraphMining.Formats;
using GraphMining.Graphs;
using GraphMining.Structures;
using GraphMining.Values;

namespace GraphMining.Learning;

/// <summary>A classifier that tells a document's class from the structures that it holds.</summary>
public sealed class StructureModel
{
    internal const string Activity = "Learning a model";

    private const int ListedStructures = 20;
    private const int MinListedForClass = 3;

    internal StructureModel(
        IEnumerable<string> classes, int documentCount, ClassReading reading, Classifier classifier,
        IEnumerable<ConfusionCount> confusion)
    {
        (Classes, Confusion) = (new ResultList<string>(classes), new ResultList<ConfusionCount>(confusion));
        (DocumentCount, Reading, Classifier) = (documentCount, reading, classifier);
    }

    public IReadOnlyList<string> Classes { get; }

    /// <summary>The number of documents that it learned from.</summary>
    public int DocumentCount { get; }

    /// <summary>The number of structures that it uses.</summary>
    public int StructureCount => Classifier.Features.Length;

    /// <summary>For each class, the structures that move its score up most across the training documents.</summary>
    public IReadOnlyList<WeightedStructure> Structures => field ??= new ResultList<WeightedStructure>(
        Enumerable.Range(0, Classes.Count).SelectMany(@class => WeightedStructure.Heaviest(
            Classifier.Features.Select((feature, index) => (index, Importance(feature, @class))),
            Math.Max(MinListedForClass, ListedStructures / Classes.Count), this, @class)));

    /// <summary>The share of documents that cross-validation classified rightly, or null if there was none.</summary>
    public double? Accuracy => Confusion.Count == 0
        ? null
        : Confusion.Sum(cell => cell.Actual == cell.Predicted ? cell.Count : 0.0)
            / Confusion.Sum(cell => (double)cell.Count);

    /// <summary>The counts of cross-validation, for each pair of classes that occurred.</summary>
    public IReadOnlyList<ConfusionCount> Confusion { get; }

    internal ClassReading Reading { get; }

    internal Classifier Classifier { get; }

    public override string ToString() =>
        $"{Wording.Count(Classes.Count, "class", "classes")}, {Wording.Count(StructureCount, "structure")}";

    /// <summary>
    /// Learns from all the data. With folds, it first measures the accuracy of models learned in the same way.
    /// </summary>
    internal static StructureModel Train(ClassedData data, int? folds, int seed, RunContext context)
    {
        List<ConfusionCount> confusion = folds is null ? [] : CrossValidation.Run(data, folds.Value, seed, context);
        context.Progress(Activity, "All documents", folds ?? 0, folds + 1 ?? 0);
        Classifier classifier =
            Trainer.Train(data.Graph.WithinDocuments, data.ClassOf, data.Classes.Count, seed, context);
        if (classifier.Features.Length == 0)
        {
            context.Warn("No structure tells these classes apart, so the model gives every document the same class.");
        }

        (ValueOptions options, IReadOnlyList<EntryKey>? keys) = data.Data.Reading;
        ReadOptions kept = options.Reading with { IsDirected = keys is null ? data.Graph.IsDirected : null };
        var reading = new ClassReading(new() { Reading = kept, IgnorePath = options.IgnorePath }, keys);
        return new(data.Classes, data.ClassOf.Length, reading, classifier, confusion);
    }

    /// <summary>
    /// Reads the inputs as the model's own data was read, except where the given options say otherwise.
    /// </summary>
    internal DocumentClass[] Classify(IReadOnlyList<DataInput> inputs, ReadOptions given, RunContext context)
    {
        DataGraph graph = Read(inputs, given, context);
        int blank = 0;
        DocumentClass[] answers = Classifier.Select(graph, (document, found, scores) =>
        {
            Interlocked.Add(ref blank, found.Count == 0 ? 1 : 0);
            return Explain(graph.Documents[document].Name, found, scores);
        }, context);
        if (blank > 0)
        {
            context.Warn(
                $"None of the model's structures occurs in {Wording.Count(blank, "document")}. Such a document has "
                + "no Because, and its class is only a guess.");
        }

        return answers;
    }

    private DataGraph Read(IReadOnlyList<DataInput> inputs, ReadOptions given, RunContext context)
    {
        ValueOptions options = Reading.With(given);
        if (Reading.Keys is { } keys)
        {
            return ClassReader.ReadWithKeys(inputs, options, keys, context);
        }

        Structure[] sought = Array.ConvertAll(
            Classifier.Features, feature => new Structure(feature.Structure, SupportMeasure.Document, default, null));
        DataGraph graph = ClassReader.ReadFor(sought, inputs, options, isKeyed: false, context);
        return GraphSecrets.Mask(graph, isKeyed: false, context).Graph;
    }

    private DocumentClass Explain(string name, List<Occurrence> found, double[] scores)
    {
        int best = Classifier.BestOf(scores);
        int next = Classifier.BestOf(scores, skipped: best);
        var leads = found.Select(one => (one.Structure, (double)Classifier.Features[one.Structure].Terms
            .TakeWhile(term => term.Instances <= one.Instances)
            .Sum(term => Classifier.WeightFor(term, best) - Classifier.WeightFor(term, next))));
        var because = WeightedStructure.Heaviest(leads, DocumentClass.MaxReasons, this, best);
        return new(name, Classes[best], Classifier.Chance(scores, best), Classes[next], because);
    }

    // This is the weight times the term's standard deviation, so neither a rare nor a universal term ranks high.
    private double Importance(ModelFeature feature, int @class) => feature.Terms.Sum(term =>
        Classifier.WeightFor(term, @class) * Math.Sqrt(term.Support * Math.Max(0.0, DocumentCount - term.Support)));
}
