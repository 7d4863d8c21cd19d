using GraphMining.Formats;
using GraphMining.Structures;
using GraphMining.Values;

namespace GraphMining.Learning;

/// <summary>The stored form of a <see cref="StructureModel"/>, which <c>docs/classes.md</c> describes.</summary>
internal static class ModelFile
{
    /// <summary>No trained number comes near this, and a million such numbers add up without overflow.</summary>
    private const long Largest = 1_000_000_000_000;

    /// <summary>A term is stored as its instances, support and mass, and then its weights.</summary>
    private const int NumbersBeforeWeights = 3;

    private static readonly StoredFormat Format =
        new("GraphMining.StructureModel", version: 1, "a model saved by Export-StructureModel");

    public static void Save(StructureModel model, string path, RunContext context)
    {
        ModelFeature[] features = model.Classifier.Features;
        var patterns = new string[features.Length];
        Workers.For(features.Length, context, (index, _) => patterns[index] = features[index].Structure.ToString());
        AtomicFile.Write(path, stream => Format.Write(stream, json =>
        {
            json.Name("classes").Values(model.Classes).Name("documents").Value(model.DocumentCount);
            WriteReading(json.Name("reading"), model.Reading);
            json.Name("confusion").Values(model.Confusion, cell => json.BeginObject().Name("actual").Value(cell.Actual)
                .Name("predicted").Value(cell.Predicted).Name("count").Value(cell.Count).End());
            json.Name("sharpness").Value(model.Classifier.Sharpness);
            json.Name("biases").Values(model.Classifier.Biases, bias => json.Value(bias));
            json.Name("structures").BeginArray();
            foreach ((ModelFeature feature, string pattern) in features.Zip(patterns, ValueTuple.Create))
            {
                context.Cancellation.ThrowIfCancellationRequested();
                json.BeginObject(oneLine: true).Name("pattern").Value(pattern).Name("group").Value(feature.Group);
                json.Name("terms").Values(feature.Terms, term => json.Values<long>(
                    [term.Instances, term.Support, term.Mass, .. term.Weights], number => json.Value(number))).End();
            }

            json.End();
        }));
    }

    public static StructureModel Load(string path, RunContext context) => Format.Load(path, root =>
    {
        root.AllowOnly(
            ["format", "version", "classes", "documents", "reading", "confusion", "sharpness", "biases", "structures"]);
        string[] classes = Texts(root["classes"]);
        if (classes.Length < 2 || classes.Distinct().Count() < classes.Length)
        {
            throw root["classes"].Fault("must have at least two names, each once");
        }

        long[] biases = [.. root["biases"].Items().Select(bias => bias.Number(-Largest, Largest))];
        if (biases.Length != Classifier.ScorerCount(classes.Length))
        {
            throw root["biases"].Fault($"must have {Wording.Count(Classifier.ScorerCount(classes.Length), "number")}");
        }

        ModelFeature[] features =
            [.. root["structures"].Items().Select(item => ReadFeature(item, biases.Length, context))];
        var confusion = root["confusion"].Items().Select(cell =>
            new ConfusionCount(ClassIn(cell["actual"]), ClassIn(cell["predicted"]), Count(cell["count"])));
        return new StructureModel(
            classes, Count(root["documents"]), ReadReading(root["reading"]),
            new Classifier(features, biases, root["sharpness"].Number(1, Largest)), confusion);

        string ClassIn(StoredValue name) =>
            classes.Contains(name.Text()) ? name.Text() : throw name.Fault("is no class");
    });

    private static ModelFeature ReadFeature(StoredValue item, int scorers, RunContext context)
    {
        context.Cancellation.ThrowIfCancellationRequested();
        item.AllowOnly(["pattern", "group", "terms"]);
        ModelTerm[] terms = [.. item["terms"].Items().Select(term => ReadTerm(term, scorers))];
        if (terms.Length == 0 || terms.Skip(1).Where((term, before) => term.Instances <= terms[before].Instances).Any())
        {
            throw item["terms"].Fault("must have at least one term, by rising number of instances");
        }

        return new(ReadPattern(item["pattern"]), (int)item["group"].Number(0, int.MaxValue), terms);
    }

    private static StructureGraph ReadPattern(StoredValue pattern)
    {
        string text = pattern.Text();
        try
        {
            return PatternParser.Parse(text);
        }
        catch (GraphMiningException)
        {
            throw pattern.Fault("is no pattern");
        }
    }

    private static ModelTerm ReadTerm(StoredValue term, int scorers)
    {
        StoredValue[] numbers = [.. term.Items()];
        return numbers.Length != NumbersBeforeWeights + scorers
            ? throw term.Fault($"must have {NumbersBeforeWeights + scorers} numbers")
            : new(
                (int)numbers[0].Number(1, JointMatcher.MaxInstances), Count(numbers[1]), numbers[2].Number(0, Largest),
                [.. numbers.Skip(NumbersBeforeWeights).Select(weight => weight.Number(-Largest, Largest))]);
    }

    private static void WriteReading(StableJsonWriter json, ClassReading reading)
    {
        ReadOptions options = reading.Options.Reading;
        json.BeginObject().Name("recordElement").Values(options.RecordElement);
        json.Name("excludeLabel").Values(options.ExcludeLabel).Name("ignorePath").Values(reading.Options.IgnorePath);
        json.Name("qualified").Value(options.Namespace == NamespaceMode.Qualified);
        if (options.VertexLabel is not null)
        {
            json.Name("vertexLabel").Value(options.VertexLabel);
        }

        if (options.EdgeLabel is not null)
        {
            json.Name("edgeLabel").Value(options.EdgeLabel);
        }

        if (reading.Keys is null)
        {
            json.Name("directed").Value(options.IsDirected == true).End();
            return;
        }

        json.Name("keys").BeginArray();
        foreach (EntryKey key in reading.Keys)
        {
            json.BeginObject(oneLine: true).Name("entry").Value($"{key.Entry}");
            json.Name("leaves").Values(key.LeafNames).End();
        }

        json.End().End();
    }

    private static ClassReading ReadReading(StoredValue reading)
    {
        StoredValue? keys = reading.Optional("keys");
        reading.AllowOnly(
        [
            "recordElement", "excludeLabel", "ignorePath", "qualified", "vertexLabel", "edgeLabel",
            keys is null ? "directed" : "keys",
        ]);
        var options = new ReadOptions
        {
            RecordElement = Texts(reading["recordElement"]),
            ExcludeLabel = Texts(reading["excludeLabel"]),
            Namespace = reading["qualified"].Flag() ? NamespaceMode.Qualified : NamespaceMode.Ignore,
            VertexLabel = reading.Optional("vertexLabel")?.Text(),
            EdgeLabel = reading.Optional("edgeLabel")?.Text(),
            IsDirected = keys is null ? reading["directed"].Flag() : null,
        };
        var top = new LabelPath();
        return new(
            new() { Reading = options, IgnorePath = Texts(reading["ignorePath"]) },
            keys?.Items().Select(key => ReadKey(key, top)).ToList());
    }

    private static EntryKey ReadKey(StoredValue key, LabelPath top)
    {
        LabelPath entry = top.Descendant(key["entry"].Text());
        LabelPath[] leaves = Array.ConvertAll(Texts(key["leaves"]), entry.Descendant);
        return leaves.Length > 0 && leaves.All(leaf => leaf.Parent == entry || leaf.Parent?.Parent == entry)
            ? new EntryKey(entry, leaves)
            : throw key["leaves"].Fault("must name leaves that lie one or two steps below the entry");
    }

    private static string[] Texts(StoredValue list) => [.. list.Items().Select(item => item.Text())];

    private static int Count(StoredValue number) => (int)number.Number(1, int.MaxValue);
}
