using GraphMining.Values;

namespace GraphMining.Learning;

/// <summary>Finds the shape of each document. Its result holds labels and keys, and no other values.</summary>
internal sealed class ShapePass : DocumentPass<DocumentShapes>
{
    public override string Activity => "Finding the shapes of documents";

    public override DocumentShapes Start() => new();

    public override void Add(DocumentShapes result, PassDocument document) => result.Add(document);

    public override void Merge(DocumentShapes result, DocumentShapes other) => result.Add(other);

    public override void WriteQuestion(StableJsonWriter json, DocumentRange range)
    {
    }

    public override void WriteResult(StableJsonWriter json, DocumentShapes result)
    {
        json.Name("features").Values(Enumerable.Range(0, result.Features.Count), feature => json.BeginObject()
            .Name("parent").Value(result.Features[feature].Parent)
            .Name("label").Value(result.Features[feature].Label).End());
        json.Name("shapes").Values(
            Enumerable.Range(0, result.Shapes.Count),
            shape => json.Values(result.Shapes[shape].ToArray(), feature => json.Value(feature)));
        json.Name("documents").Values(result.Documents.OrderBy(document => document.Number), document =>
            json.BeginObject().Name("name").Value(document.Name).Name("shape").Value(document.Shape).End());
    }

    public override DocumentShapes ReadResult(StoredValue result, DocumentRange range)
    {
        var read = new DocumentShapes();
        foreach (StoredValue feature in result["features"].Items())
        {
            int next = read.Features.Count;
            int parent = (int)feature["parent"].Number(FeatureTable.NoParent, next - 1);
            if (read.Features.Intern(parent, feature["label"].Text()) != next)
            {
                throw feature.Fault("is listed twice");
            }
        }

        int[] shapes =
            [.. result["shapes"].Items().Select(shape => read.Shapes.Intern(ReadShape(shape, read.Features)))];
        read.Documents.AddRange(result["documents"].Items().Select((document, i) => new ShapedDocument(
            range.First + i, range.Machine, document["name"].Text(), shapes[document["shape"].Index(shapes.Length)])));
        return read.Documents.Count == range.Count
            ? read
            : throw result["documents"].Fault("does not list the documents that were counted");
    }

    private static int[] ReadShape(StoredValue shape, FeatureTable features)
    {
        int[] numbers = [.. shape.Items().Select(feature => feature.Index(features.Count))];
        for (int i = 0; i < numbers.Length; i++)
        {
            int parent = features[numbers[i]].Parent;
            if ((i > 0 && numbers[i] <= numbers[i - 1])
                || (parent != FeatureTable.NoParent && Array.BinarySearch(numbers, 0, i, parent) < 0))
            {
                throw shape.Fault("is no tree");
            }
        }

        return numbers;
    }
}
