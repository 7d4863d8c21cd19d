using System.Globalization;

namespace GraphMining.PowerShell;

/// <summary>
/// Lets a parameter take a time span or a number of seconds. By itself, PowerShell would read 30 as 30 ticks, and
/// '30' as 30 days.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class DurationAttribute : ArgumentTransformationAttribute
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        object? value = inputData is PSObject wrapped ? wrapped.BaseObject : inputData;
        if (value is null)
        {
            return null;
        }

        string text = Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";
        TimeSpan duration = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double seconds)
            ? TimeSpan.FromTicks(seconds > 0 ? (long)Math.Min(seconds * TimeSpan.TicksPerSecond, 1e18) : 0)
            : TimeSpan.TryParse(text, CultureInfo.InvariantCulture, out TimeSpan span) ? span : TimeSpan.Zero;
        return duration > TimeSpan.Zero
            ? duration
            : throw new ArgumentTransformationMetadataException(
                $"'{text}' is no time limit. Give seconds (30) or a time span (00:05:00).");
    }
}
