namespace GraphMining.Learning;

/// <summary>
/// How many documents of one class were given a class, the right one or another, while they were held out.
/// </summary>
public sealed record ConfusionCount(string Actual, string Predicted, int Count)
{
    public override string ToString() => $"{Actual} as {Predicted}: {Wording.Number(Count)}";
}

/// <summary>
/// Measures how well models learned from such data classify new documents. Each fold is classified by a model that
/// was mined, tuned and trained on a graph that does not contain it.
/// </summary>
internal static class CrossValidation
{
    public static List<ConfusionCount> Run(ClassedData data, int folds, int seed, RunContext context)
    {
        if (folds > data.ClassOf.Length)
        {
            throw GraphMiningException.BadRequest(
                "TooManyFolds",
                $"-CrossValidate {folds} needs a document for each fold, and there are {data.ClassOf.Length}.");
        }

        int[] foldOf = new Shuffler(seed).Folds(data.ClassOf, folds);
        List<(int Actual, int Predicted)> answers = [];
        for (int fold = 0; fold < folds; fold++)
        {
            context.Progress(StructureModel.Activity, $"Fold {fold + 1} of {folds}", fold, folds + 1);
            ILookup<bool, int> isHeldOut = Enumerable.Range(0, foldOf.Length).ToLookup(at => foldOf[at] == fold);
            (int[] training, int[] tested) = ([.. isHeldOut[false]], [.. isHeldOut[true]]);
            Classifier classifier = Trainer.Train(
                DocumentSubset.Of(data.Graph, training), Array.ConvertAll(training, at => data.ClassOf[at]),
                data.Classes.Count, seed, context);
            answers.AddRange(classifier.Select(
                DocumentSubset.Of(data.Graph, tested),
                (at, _, scores) => (data.ClassOf[tested[at]], Classifier.BestOf(scores)), context));
        }

        return
        [
            .. answers.GroupBy(answer => answer).OrderBy(cell => cell.Key).Select(cell =>
                new ConfusionCount(data.Classes[cell.Key.Actual], data.Classes[cell.Key.Predicted], cell.Count())),
        ];
    }
}
