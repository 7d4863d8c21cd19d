namespace GraphMining.Learning;

/// <summary>
/// How scores become chances: by the softmax of the scores times a sharpness, which held-out documents choose.
/// </summary>
/// <param name="Sharpness">The factor.</param>
/// <param name="Loss">The cross-entropy that is left on those documents.</param>
internal readonly record struct Calibration(double Sharpness, double Loss)
{
    private static readonly double[] Choices = [.. Enumerable.Range(-8, 30).Select(step => Math.Pow(2, step / 4.0))];

    /// <summary>
    /// As in Platt's method, n documents count as evidence for a chance of (n + 1) / (n + 2) at most. A few right
    /// answers therefore never give certainty.
    /// </summary>
    public static Calibration Fit(List<(double[] Scores, int Class)> answers)
    {
        if (answers.Count == 0)
        {
            return new(Sharpness: 1, Loss: 0);
        }

        double doubt = 1.0 / (answers.Count + 2);
        double target = answers.Sum(answer => ((1 - doubt) * answer.Scores[answer.Class])
            + (doubt * (answer.Scores.Sum() - answer.Scores[answer.Class]) / (answer.Scores.Length - 1)));
        return Choices.Select(sharpness => new Calibration(
                sharpness, answers.Sum(answer => LogSum(answer.Scores, sharpness)) - (sharpness * target)))
            .OrderBy(tried => tried.Loss).First();
    }

    public static double Chance(double[] scores, int @class, double sharpness) =>
        Math.Exp((sharpness * scores[@class]) - LogSum(scores, sharpness));

    private static double LogSum(double[] scores, double sharpness)
    {
        double top = scores.Max();
        return (sharpness * top) + Math.Log(scores.Sum(score => Math.Exp(sharpness * (score - top))));
    }
}
