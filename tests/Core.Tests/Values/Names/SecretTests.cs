using GraphMining.Values;
using static GraphMining.Tests.Values.ValueSamples;

namespace GraphMining.Tests.Values;

public class SecretTests
{
    private const string Secret = "Zq7hunter";

    [Theory]
    [InlineData("<a password='§'/>")]
    [InlineData("<a><AdministratorPassword><Value>§</Value><PlainText>true</PlainText></AdministratorPassword></a>")]
    [InlineData("<a><add key='Smtp:Pwd' value='§'/><add key='Host' value='x'/></a>")]
    [InlineData("<a><add key='ApiKey' setting='§'/></a>")]
    [InlineData("<a><Data Name='Client Secret'>§</Data></a>")]
    [InlineData("<a><setting name='DbPassword'><value><string>§</string></value></setting></a>")]
    [InlineData("<a><p option='token' to='§'/><p option='mode' to='§'/></a>", 1)]
    [InlineData("<a><machineKey validationKey='§' decryptionKey='§'/></a>")]
    [InlineData("<a><secrets><add key='Db' value='§'/><add key='Mail' value='§'/></secrets></a>")]
    [InlineData("<a s='Server=x;User Id=sa;Password=a&amp;§;Pooling=true'/>")]
    [InlineData("<a s='Server=x; pwd = \"a;§\"'/>")]
    [InlineData("<a s='AccountName=x;AccountKey=§==;'/>")]
    [InlineData("<a s='https://bob:p@/§@host/x'/>")]
    [InlineData("<a s='https://host:80/x?sv=1&amp;sig=§&amp;b=2'/>")]
    [InlineData("<a s='setup.exe -Password § -Quiet'/>")]
    [InlineData("<a s='run --api-key=§ --fast'/>")]
    [InlineData("<a s='{\"user\":\"x\",\"token\":\"§\"}'/>")]
    [InlineData("<a>-----BEGIN RSA PRIVATE KEY-----\n§\n-----END RSA PRIVATE KEY-----</a>")]
    [InlineData("<a header='Bearer §§§'/>")]
    [InlineData("""{"DB_PASS": "§", "auth": {"user": "x", "pass": "§"}, "tokens": ["§", "§2"]}""")]
    [InlineData("""{"parameters": {"adminPassword": {"type": "string", "defaultValue": "§"}, "k": {"type": "secureString", "value": "§"}}}""")]
    [InlineData("""{"env": [{"name": "AWS_SECRET_ACCESS_KEY", "value": "§"}], "credentials": {"key": "§"}}""")]
    [InlineData("""{"kind": "Secret", "data": {"db": "§", "DATABASE_URL": "§", "user": "§"}}""")]
    [InlineData("""{"secrets": {"webhook_url": "https://x/§"}, "auths": {"x": {"auth": "§§"}}, "Authorization": "Token §"}""")]
    [InlineData("<a s='https://ghp_§§§@host/x' t='curl -H \"Authorization: Bearer §§§\" x'/>")]
    [InlineData("""{"servers": [{"name": "ftp://a:§@x"}, {"name": "b"}, {"name": "c"}]}""")]
    public void A_secret_is_shown_only_on_request(string template, int plainCopies = 0)
    {
        string text = template.Replace("§", Secret, StringComparison.Ordinal);
        string changed = template.Replace("§", Secret + "x", StringComparison.Ordinal);
        string empty = template[0] == '<' ? "<a/>" : "{}";
        Assert.Equal(plainCopies, Rows(Texts(text)).Count(row => Leaks(row.Path, row.Value, row.Location)));
        Assert.Contains(Rows(Texts(text), new() { ShowSecret = true }), row => Leaks(row.Value));
        Assert.Equal(plainCopies, Changes(text, empty).Count(Leaks));
        Assert.Equal(plainCopies, Changes(text, changed).Count(Leaks));
        Assert.Contains(Changes(text, changed), change => change.After?.Contains("***", StringComparison.Ordinal) == true);
    }

    [Theory]
    [InlineData("<a publicKeyToken='31bf3856ad364e35' type='X, PublicKeyToken=b77a5c561934e089'/>")]
    [InlineData("<a requirePassword='true' passwordAttempts='5' tokenLifetime='86400' tokenUrl='https://x:8443/a@b'/>")]
    [InlineData("<a><settings pass='specialize' bypass='local' auth='Kerberos' secretary='Ann'/></a>")]
    [InlineData("<a><Policy><Name>Do not allow passwords to be saved</Name><Explain>Some words</Explain></Policy></a>")]
    [InlineData("""{"name": "passwords", "owner": "ops", "note": "Basic authentication"}""")]
    public void Other_values_stay_readable(string text) =>
        Assert.DoesNotContain(Rows(Texts(text)), row => row.Value.Contains("***", StringComparison.Ordinal));

    [Fact]
    public void Only_the_password_of_a_connection_string_is_masked() =>
        Assert.Equal("Server=x;Password=***;Pooling=true", SecretForms.Masked("Server=x;Password=abcd;Pooling=true"));

    // Searching the whole value again at each mark would take many minutes.
    [Theory]
    [InlineData("pwd=1;")]
    [InlineData("://a:")]
    public void A_long_value_with_many_marks_is_searched_once(string piece)
    {
        string start = string.Concat(Enumerable.Repeat(piece, 1_000_000)) + " ";
        Assert.True(SecretForms.Masked(start + "ftp://a:abcd@b;pwd=abcd") == start + "ftp://a:***@b;pwd=***");
    }

    private static bool Leaks(DocumentChange change) => Leaks(change.Path, change.Before, change.After, change.ToString());

    private static bool Leaks(params string?[] texts) => texts.Any(text => text?.Contains(Secret, StringComparison.Ordinal) == true);
}
