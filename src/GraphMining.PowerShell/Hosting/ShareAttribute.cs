using System.Globalization;

namespace GraphMining.PowerShell;

/// <summary>Lets a parameter that takes <c>0.9</c> take <c>90%</c> too, which PowerShell passes as a string.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class ShareAttribute : ArgumentTransformationAttribute
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData) =>
        inputData?.ToString()?.Trim() is [.. var digits, '%']
        && double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out double percent)
            ? percent / 100
            : inputData;
}
