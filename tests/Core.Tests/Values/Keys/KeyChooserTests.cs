using GraphMining.Formats;
using static GraphMining.Tests.Values.ValueSamples;

namespace GraphMining.Tests.Values;

public class KeyChooserTests
{
    [Theory]
    [InlineData("/a/add[@key]", "<a><add value='1' key='x'/><add value='2' key='y'/></a>")]
    [InlineData("/a/p[Name]", "<a><p><Name>x</Name><State>on</State></p><p><Name>y</Name><State>off</State></p></a>")]
    [InlineData("/a/d[who/@name]", "<a><d><who name='x'/><to v='1'/></d><d><who name='y'/><to v='1'/></d></a>")]
    [InlineData("/vms[name]", """{"vms": [{"name": "vm1", "size": "small"}]}""")]
    [InlineData("/[][id]", """[{"id": "b", "n": 1}, {"id": "a", "n": 1}]""")]
    [InlineData("/s[setting]", """{"s": [{"id": 0, "setting": "x"}, {"id": 1, "setting": "y"}]}""")]
    [InlineData("/s[id]", """{"s": [{"id": 0, "on": true}, {"id": 1, "on": false}]}""")]
    [InlineData("/r[name][type]", """{"r": [{"name": "a", "type": "x"}, {"name": "a", "type": "y"}, {"name": "b", "type": "x"}]}""")]
    [InlineData("/p/d[groupId][artifactId]",
        "<p><d><groupId>g</groupId><artifactId>a</artifactId></d><d><groupId>g</groupId><artifactId>b</artifactId></d></p>")]
    [InlineData("", """{"users": [{"password": "abcd"}, {"password": "efgh"}]}""")]
    [InlineData("", """{"db": [{"url": "ftp://a:hunter2@x"}, {"url": "ftp://a:hunter3@x"}]}""")]
    [InlineData("", """{"points": [{"x": 1.5, "y": 20}, {"x": 2.5, "y": 70}], "tags": ["a", "b"]}""")]
    [InlineData("", "<server name='web'><adapter name='eth0'/></server>")]
    [InlineData("", "<a><i how='is'>x</i><i how='ends'>y</i></a>")]
    public void The_key_is_what_a_person_would_choose(string expected, string text) =>
        Assert.Equal(expected, string.Join(" ", KeysOf(Texts(text))));

    [Fact]
    public void An_id_made_anew_for_each_file_loses_to_a_value_that_recurs()
    {
        string[] texts = [.. Enumerable.Range(0, 6).Select(i =>
            $$"""{"s": [{"id": "5f1c09a{{i}}b7", "role": "web"}, {"id": "77e0d3c{{i}}a1", "role": "db"}]}""")];
        Assert.Equal(["/s[role]"], KeysOf(Texts(texts)));
    }

    [Fact]
    public void A_part_that_one_file_repeats_by_mistake_gets_no_key() => Assert.Empty(
        KeysOf(Texts([.. Enumerable.Repeat("<a><run mode='safe'/></a>", 20), "<a><run mode='safe'/><run mode='fast'/></a>"])));

    [Fact]
    public void An_entry_has_its_key_even_where_it_is_alone() => Assert.Equal(
        "/a/b[@name='z']/@name",
        Rows(Texts("<a><b name='x'/><b name='y'/></a>", "<a><b name='z'/></a>"))[^1].Path);

    [Fact]
    public void Options_steer_the_choice()
    {
        DataInput[] inputs = Texts("<a><b name='x' code='p'/><b name='y' code='q'/></a>");
        Assert.Equal(["/a/b[@code]"], KeysOf(inputs, new() { KeyName = ["@none", "@code", "@name"] }));
        Assert.Equal(["/a/b[@code]"], KeysOf(inputs, new() { IgnorePath = ["*/@name"] }));
        Assert.Empty(KeysOf(inputs, new() { NoKey = true }));
    }

    [Fact]
    public void Keys_do_not_depend_on_order_or_threads()
    {
        for (int seed = 0; seed < 20; seed++)
        {
            var random = new Random(seed);
            string[] texts = [.. Enumerable.Range(0, 40).Select(_ => "<a>" + string.Concat(Enumerable.Range(0, random.Next(1, 6))
                .Select(_ => $"<b p='p{random.Next(300)}' q='q{random.Next(300)}' id='{random.Next(8 << seed % 8)}'/>")) + "</a>")];
            List<string> expected = KeysOf(Texts(texts), threads: 1);
            random.Shuffle(texts);
            Assert.Single(expected);
            Assert.Equal(expected, KeysOf(Texts(texts), threads: 4));
        }
    }

    /// <summary>A key with an exclamation mark in front must not be chosen.</summary>
    [SkippableTheory]
    [InlineData("configs/web-config", "appSettings/add[@key]", "connectionStrings/add[@name]",
        "dependentAssembly[assemblyIdentity/@name]", "namespaces/add[@namespace]", "!compilation[")]
    [InlineData("configs/csproj", "PackageReference[@Include]", "ProjectReference[@Include]", "FrameworkReference[@Include]",
        "!ItemGroup[", "!PropertyGroup[")]
    [InlineData("configs/arm", "/resources[name]", "securityRules[name]", "subnets[name]", "!dependsOn[")]
    [InlineData("configs/intune", "/settings[settingInstance/settingDefinitionId]", "children[settingDefinitionId]")]
    [InlineData("configs/stig", "RegistryRule/Rule[@id]", "WindowsFeatureRule/Rule[@id]", "!Rule[Name")]
    [InlineData("documents/gpo-reports", "Policy[Name]", "ExtensionData[Name]", "SecurityOptions[KeyName]",
        "TrusteePermissions[Trustee/Name]", "RuleCollection[@Type]")]
    [InlineData("documents/unattend", "settings[@pass]", "component[@name]", "SynchronousCommand[Description]")]
    [InlineData("documents/sysmon", "ProcessCreate/Rule[@name]", "![@condition]", "![@groupRelation]", "!ProcessCreate/Image[")]
    [InlineData("documents/eventlog", "EventData/Data[@Name]", "!Provider[")]
    public void Real_files_get_the_keys_that_a_person_would_choose(string folder, params string[] expected)
    {
        string keys = string.Join("\n", KeysOf([DataInput.FromFolder(SharedData.PathOf(folder))]));
        Assert.DoesNotContain(expected, key => keys.Contains(key.TrimStart('!'), StringComparison.Ordinal) == (key[0] == '!'));
    }
}
