using GraphMining.Formats;
using GraphMining.Schemas;
using static GraphMining.Tests.Schemas.Sample;

namespace GraphMining.Tests.Schemas;

/// <summary>
/// Release 1.0.0 stored each <c>.baseline.json</c> in <c>Documents/released</c> from the file beside it. Never write
/// them again with a later build.
/// </summary>
public class ReleasedBaselineTests
{
    public static TheoryData<string> Files => [.. FilesOf("released")
        .Where(file => !file.EndsWith(".baseline.json", StringComparison.Ordinal))
        .Select(file => Path.GetFileName(file))];

    [Theory]
    [MemberData(nameof(Files))]
    public void Unchanged_files_show_no_change_and_are_valid(string name)
    {
        (DocumentSchema baseline, DataInput input) = Open(name);
        DocumentSchema today = DocumentSchema.Infer([input]);
        Assert.Empty(DocumentSchema.Compare(baseline, today));
        Assert.Empty(DocumentSchema.Compare(today, baseline));
        Assert.All(baseline.Test([input]), result => Assert.Empty(result.Problems));
    }

    [Theory]
    [MemberData(nameof(Files))]
    public void A_merge_with_version_1_is_what_that_version_would_have_given(string name)
    {
        (DocumentSchema baseline, DataInput input) = Open(name);
        DocumentSchema today = DocumentSchema.Infer([input]);
        string expected = DocumentSchema.Merge([baseline, baseline]).Stored();
        Assert.Equal(expected, DocumentSchema.Merge([baseline, today]).Stored());
        Assert.Equal(expected, DocumentSchema.Merge([today, baseline]).Stored());
    }

    private static (DocumentSchema Baseline, DataInput Input) Open(string name)
    {
        string file = FilesOf("released").Single(each => Path.GetFileName(each) == name);
        return (DocumentSchema.Load(Path.ChangeExtension(file, ".baseline.json")), DataInput.FromFile(file));
    }
}
