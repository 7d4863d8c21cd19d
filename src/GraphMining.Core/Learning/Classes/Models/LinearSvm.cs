using System.Runtime.CompilerServices;

namespace GraphMining.Learning;

/// <summary>
/// A linear support vector machine with squared hinge loss, trained by dual coordinate descent with shrinking (Hsieh,
/// Chang, Lin, Keerthi and Sundararajan, ICML 2008). A document is a set of columns. Each column stands for a
/// coordinate that is the square root of its mass, and each document's vector is scaled to length 1.
/// </summary>
/// <param name="rows">The columns of each document.</param>
/// <param name="masses">The mass of each column.</param>
/// <param name="scales">For each document, 1 divided by its length.</param>
/// <param name="signs">For each document, 1 if it is of the class, -1 if it is not, and 0 if it is held out.</param>
internal sealed class LinearSvm(int[][] rows, float[] masses, double[] scales, int[] signs)
{
    private const int MaxPasses = 200;
    private const double Tolerance = 0.2;

    /// <summary>The square of the coordinate that every document has, whose weight is the bias.</summary>
    private const double BiasMass = 0.25;

    private readonly double[] _duals = new double[rows.Length];

    /// <summary>What each column adds to a score, before the division by the document's length.</summary>
    public float[] Weights { get; } = new float[masses.Length];

    public double Bias { get; private set; }

    /// <summary>Trains with this cost of errors, starting from the result of the call before.</summary>
    [MethodImpl(Jit.Hot)]
    public void Train(double cost, Shuffler shuffler, CancellationToken cancellation)
    {
        int[] order = [.. Enumerable.Range(0, rows.Length).Where(document => signs[document] != 0)];
        (int active, double ridge, double lastViolation) = (order.Length, 0.5 / cost, double.MaxValue);
        for (int pass = 0; pass < MaxPasses; pass++)
        {
            cancellation.ThrowIfCancellationRequested();
            shuffler.Shuffle(order.AsSpan(0, active));
            (double violation, bool isWholePass) = (0, active == order.Length);
            for (int at = 0; at < active; at++)
            {
                int document = order[at];
                double gradient = (signs[document] * Score(document)) - 1 + (ridge * _duals[document]);
                if (_duals[document] > 0 || gradient < 0)
                {
                    violation = Math.Max(violation, Math.Abs(gradient));
                    Move(document, Math.Max(-_duals[document], -gradient / (1 + BiasMass + ridge)));
                }
                else if (gradient > lastViolation)
                {
                    // The document lies far on the right side, so it is set aside until the others have settled.
                    active--;
                    (order[at], order[active]) = (order[active], document);
                    at--;
                }
            }

            if (violation <= Tolerance && isWholePass)
            {
                return;
            }

            (active, lastViolation) = violation <= Tolerance ? (order.Length, double.MaxValue) : (active, violation);
        }
    }

    [MethodImpl(Jit.Hot)]
    public double Score(int document)
    {
        (float[] weights, int[] row) = (Weights, rows[document]);

        // Two sums let the processor overlap the additions.
        (double even, double odd) = (row.Length % 2 == 0 ? 0 : weights[row[^1]], 0);
        for (int at = 1; at < row.Length; at += 2)
        {
            even += weights[row[at - 1]];
            odd += weights[row[at]];
        }

        return Bias + ((even + odd) * scales[document]);
    }

    [MethodImpl(Jit.Hot)]
    private void Move(int document, double change)
    {
        _duals[document] += change;
        Bias += signs[document] * change * BiasMass;
        (float[] weights, float[] mass) = (Weights, masses);
        float step = (float)(signs[document] * change * scales[document]);
        foreach (int column in rows[document])
        {
            weights[column] += step * mass[column];
        }
    }
}
