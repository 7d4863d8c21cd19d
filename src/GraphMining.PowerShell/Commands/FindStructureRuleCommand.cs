using System.Management.Automation.Runspaces;
using GraphMining.Learning;
using GraphMining.Structures;

namespace GraphMining.PowerShell.Commands;

[Cmdlet(VerbsCommon.Find, "StructureRule")]
[OutputType(typeof(StructureRule))]
public sealed class FindStructureRuleCommand : ValueCmdlet
{
    private static readonly RuleOptions Defaults = new();

    [Parameter]
    [Threshold]
    [ValidateNotNull]
    public SupportThreshold MinimumSupport { get; set; } = Defaults.MinimumSupport;

    [Parameter]
    [Share]
    public double MinimumConfidence { get; set; } = Defaults.MinimumConfidence;

    [Parameter]
    public SwitchParameter All { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public PSSession[]? Session { get; set; }

    [Parameter]
    [Duration]
    public TimeSpan? TimeLimit { get; set; }

    private PassInput Documents => new(this, Input, ValueOptions, Session, TimeLimit);

    private RuleOptions Options =>
        new() { MinimumSupport = MinimumSupport, MinimumConfidence = MinimumConfidence, All = All };

    private protected override void Begin() => Options.Check();

    private protected override void End()
    {
        RuleOptions options = Options with { Values = ValueOptions };
        Documents.WriteResults(documents => StructureRules.Find(documents, options));
    }
}
