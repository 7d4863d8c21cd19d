using GraphMining.Structures;
using GraphMining.Values;

namespace GraphMining.Learning;

/// <summary>Which rules <see cref="StructureRules"/> learns.</summary>
public sealed record RuleOptions
{
    public ValueOptions Values { get; init; } = ValueOptions.Default;

    /// <summary>The least number, or share, of the documents that must obey a rule.</summary>
    public SupportThreshold MinimumSupport { get; init; } = SupportThreshold.FromCount(5);

    /// <summary>The least share of its cases that must obey a rule. It is above 0.5, and at most 1.</summary>
    public double MinimumConfidence { get; init; } = 0.9;

    /// <summary>Whether to keep the rules that may hold by accident, in places where documents vary.</summary>
    public bool All { get; init; }

    /// <summary>Refuses a confidence of a half or less, at which a rule and its opposite could both hold.</summary>
    internal void Check()
    {
        if (MinimumConfidence is not (> 0.5 and <= 1))
        {
            throw GraphMiningException.BadRequest(
                "InvalidConfidence", "-MinimumConfidence must be above 50% and at most 100%, as in 95% or 0.95.");
        }
    }
}
