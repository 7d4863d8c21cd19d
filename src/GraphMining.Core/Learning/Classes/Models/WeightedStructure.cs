using GraphMining.Structures;

namespace GraphMining.Learning;

/// <summary>
/// A structure that speaks for a class. Its support is that in the documents that the model learned from.
/// </summary>
public sealed class WeightedStructure : Structure
{
    private WeightedStructure(ModelFeature feature, StructureModel model, int @class, double weight)
        : base(feature.Structure, SupportMeasure.Document, new(feature.Support, feature.Support), source: null) =>
        (Reading, Class, Weight) = (model.Reading, model.Classes[@class], weight);

    public string Class { get; }

    /// <summary>
    /// Its share, from 0 to 1, of all the weight that speaks for the class. Structures that the same training documents
    /// hold share their weight, because the data cannot tell which of them matters.
    /// </summary>
    public double Weight { get; }

    internal ClassReading Reading { get; }

    /// <summary>
    /// Lists the features with the highest weights above 0. If the same training documents hold two of them, and one
    /// has all the labels of the other, only the larger is listed, with the weight of both. It shows where the other
    /// lies.
    /// </summary>
    internal static List<WeightedStructure> Heaviest(
        IEnumerable<(int Feature, double Weight)> weights, int count, StructureModel model, int @class)
    {
        var positive = weights.Where(one => one.Weight > 0).ToList();
        double total = positive.Sum(one => one.Weight);
        List<(ModelFeature Feature, double Weight)> listed = [];
        foreach ((int index, double weight) in positive.OrderByDescending(one => one.Weight).ThenBy(one => one.Feature))
        {
            ModelFeature feature = model.Classifier.Features[index];
            int overlap =
                listed.FindIndex(other => IsWithin(feature, other.Feature) || IsWithin(other.Feature, feature));
            if (overlap >= 0)
            {
                (ModelFeature other, double sum) = (listed[overlap].Feature, listed[overlap].Weight + weight);
                listed[overlap] = (other.Structure.EdgeCount < feature.Structure.EdgeCount ? feature : other, sum);
            }
            else if (listed.Count < count)
            {
                listed.Add((feature, weight));
            }
        }

        return [.. listed.OrderByDescending(one => one.Weight)
            .Select(one => new WeightedStructure(one.Feature, model, @class, one.Weight / total))];
    }

    private static bool IsWithin(ModelFeature part, ModelFeature whole) =>
        part.Group == whole.Group && !LabelsOf(part).Except(LabelsOf(whole)).Any();

    private static IEnumerable<string> LabelsOf(ModelFeature feature) =>
        Enumerable.Range(0, feature.Structure.VertexCount).Select(feature.Structure.LabelText);
}
