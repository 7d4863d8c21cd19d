namespace GraphMining.Formats;

/// <summary>
/// The tags that CloudFormation defines as short forms of JSON: <c>!Ref a</c> stands for <c>{"Ref": "a"}</c>. Other
/// tags have no JSON form, and leave their value as it is.
/// </summary>
internal static class CloudFormationTags
{
    private const string GetAttribute = "Fn::GetAtt";

    /// <summary>Returns the key that a tag stands for, or null if it is not one of CloudFormation's.</summary>
    public static string? KeyOf(string? tag) => tag switch
    {
        null => null,
        "!Ref" or "!Condition" => tag[1..],
        "!And" or "!Base64" or "!Cidr" or "!Contains" or "!EachMemberEquals" or "!EachMemberIn" or "!Equals"
            or "!FindInMap" or "!GetAtt" or "!GetAZs" or "!If" or "!ImportValue" or "!Join" or "!Length" or "!Not"
            or "!Or" or "!RefAll" or "!Select" or "!Split" or "!Sub" or "!ToJsonString" or "!Transform" or "!ValueOf"
            or "!ValueOfAll" => $"Fn::{tag[1..]}",
        _ => null,
    };

    public static ComposedValue LongForm(string key, int line, ComposedValue argument)
    {
        if (key == GetAttribute && argument.Text?.Split(['.'], 2) is [var resource, var attribute])
        {
            argument = ComposedValue.Collection(isArray: true)
                .Add(null, line, ComposedValue.Scalar(resource))
                .Add(null, line, ComposedValue.Scalar(attribute));
        }

        return ComposedValue.Collection(isArray: false).Add(key, line, argument);
    }
}
