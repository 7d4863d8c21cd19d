using System.Globalization;
using GraphMining.Structures;

namespace GraphMining.PowerShell;

/// <summary>Binds <c>25</c>, <c>80%</c> and <c>0.8</c>, which arrive as an integer, a string and a double.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class ThresholdAttribute : ArgumentTransformationAttribute
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        try
        {
            return (inputData is PSObject wrapped ? wrapped.BaseObject : inputData) switch
            {
                null => null,
                SupportThreshold threshold => threshold,
                double share and > 0 and <= 1 => SupportThreshold.FromShare(share),
                var other => SupportThreshold.Parse(Convert.ToString(other, CultureInfo.InvariantCulture) ?? ""),
            };
        }
        catch (GraphMiningException error)
        {
            throw new ArgumentTransformationMetadataException(error.Message, error);
        }
    }
}
