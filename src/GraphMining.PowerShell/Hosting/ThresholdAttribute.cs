using System.Globalization;
using System.Text.RegularExpressions;
using GraphMining.Structures;

namespace GraphMining.PowerShell;

/// <summary>
/// Lets a support parameter take <c>25</c>, <c>80%</c> or <c>0.8</c>, which PowerShell passes as an integer, a string
/// and a double.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class ThresholdAttribute : ArgumentTransformationAttribute
{
    /// <summary>Whether a value that does not look like a number, such as a path, is passed on unchanged.</summary>
    public bool AllowsData { get; set; }

    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        try
        {
            return (inputData is PSObject wrapped ? wrapped.BaseObject : inputData) switch
            {
                null => null,
                SupportThreshold threshold => threshold,
                double share and > 0 and <= 1 => SupportThreshold.FromShare(share),
                not ValueType and var other when AllowsData && !IsWrittenAsNumber(other) => inputData,
                var other => SupportThreshold.Parse(Convert.ToString(other, CultureInfo.InvariantCulture) ?? ""),
            };
        }
        catch (GraphMiningException error)
        {
            throw new ArgumentTransformationMetadataException(error.Message, error);
        }
    }

    private static bool IsWrittenAsNumber(object value) =>
        value is string text && Regex.IsMatch(text, @"^\s*([-+]?[.,]?\d[\d.,eE]*\s*%?)?\s*$");
}
