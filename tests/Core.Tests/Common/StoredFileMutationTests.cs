using GraphMining.Learning;
using GraphMining.Schemas;
using GraphMining.Summaries;

namespace GraphMining.Tests.Common;

/// <summary>Whatever is done to the values of a stored file, it opens or gives an error that names it.</summary>
public class StoredFileMutationTests
{
    [Theory]
    [InlineData("Summaries/Storage/summary-v1.json")]
    [InlineData("Schemas/schema-version-2.json")]
    [InlineData("Learning/Rules/rules-version-1.json")]
    [InlineData("Learning/Classes/Models/model-version-1.json")]
    public void An_edited_file_opens_or_is_refused(string fixture)
    {
        string json = File.ReadAllText(Path.Combine(Checkout.Root, "tests", "Core.Tests", fixture));
        using var folder = new TempFolder();
        (Random random, byte[] edit, int refused) = (new Random(1), new byte[5], 0);
        const int Rounds = 150;
        for (int round = 0; round < Rounds; round++)
        {
            random.NextBytes(edit);
            string path = folder.Write($"{round}.json", JsonEdits.Apply(json, edit));
            try
            {
                Load(fixture, path);
            }
            catch (GraphMiningException error)
            {
                Assert.Equal(path, error.Path);
                refused++;
            }
        }

        Assert.InRange(refused, 1, Rounds - 1);
    }

    private static object Load(string fixture, string path) => Path.GetFileName(fixture).Split('-')[0] switch
    {
        "summary" => GraphSummary.Load(path),
        "schema" => DocumentSchema.Load(path),
        "rules" => StructureRules.Load(path),
        _ => ModelFile.Load(path, RunContext.Default),
    };
}
