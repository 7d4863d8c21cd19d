namespace GraphMining.Learning;

/// <summary>The class that a <see cref="StructureModel"/> gives a document.</summary>
public sealed class DocumentClass
{
    internal const int MaxReasons = 5;

    internal DocumentClass(
        string document, string className, double confidence, string nextClass, IEnumerable<WeightedStructure> because)
    {
        (Document, Class, Confidence, NextClass) = (document, className, confidence, nextClass);
        Because = new ResultList<WeightedStructure>(because);
    }

    public string Document { get; }

    public string Class { get; }

    /// <summary>
    /// An estimate of the chance that the class is right, if the document is like those that the model saw.
    /// </summary>
    public double Confidence { get; }

    /// <summary>The class with the second highest score.</summary>
    public string NextClass { get; }

    /// <summary>
    /// The document's structures that add most to the lead of <see cref="Class"/> over <see cref="NextClass"/>. What
    /// the document lacks can matter too, and is not listed.
    /// </summary>
    public IReadOnlyList<WeightedStructure> Because { get; }

    public override string ToString() => $"{Document}: {Class}";
}
