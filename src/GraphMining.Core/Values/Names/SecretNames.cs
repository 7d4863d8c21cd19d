using System.Runtime.CompilerServices;

namespace GraphMining.Values;

/// <summary>Tells from a name whether the value under it is a secret. In doubt, the answer is yes.</summary>
internal static class SecretNames
{
    /// <summary>Only the end of a longer name is examined.</summary>
    private const int MaxNameLength = 128;

    /// <summary>These mark a secret anywhere in a name, once its punctuation is taken out.</summary>
    private static readonly string[] Stems =
    [
        "passw", "passphrase", "passcode", "pwd", "secret", "token", "credential", "securestring", "apikey",
        "accesskey", "privatekey",
    ];

    /// <summary>These words contain one of the <see cref="Stems"/>, but name no secret.</summary>
    private static readonly string[] FalseStems = ["publickeytoken", "secretar", "tokeniz", "tokenis", "passwordless"];

    /// <summary>These make a secret of a name that ends in <c>key</c>, as in <c>validationKey</c>.</summary>
    private static readonly string[] KeyPurposes =
    [
        "account", "admin", "app", "application", "auth", "client", "consumer", "cryption", "crypto", "deploy",
        "function", "hmac", "instrumentation", "jwt", "licence", "license", "machine", "master", "product", "sas",
        "security", "service", "session", "shared", "signing", "storage", "subscription", "validation",
    ];

    /// <summary>These are too short to look for inside other words.</summary>
    private static readonly string[] LastWords = ["pass", "pw", "psk", "pin", "creds", "bearer"];

    private static readonly string[] DescriptiveWords =
    [
        "age", "algorithm", "category", "complexity", "count", "date", "days", "description", "duration", "endpoint",
        "expiration", "expiry", "file", "format", "history", "kind", "length", "lifetime", "minutes", "mode", "name",
        "path", "policy", "provider", "ref", "seconds", "size", "timeout", "type", "uri", "url", "user", "username",
        "version",
    ];

    /// <summary>
    /// Whether the name says that its value is a secret. <c>DbPassword</c> does, and <c>PasswordLength</c> does not.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public static bool SaysSecret(ReadOnlySpan<char> name)
    {
        name = name[Math.Max(0, name.Length - MaxNameLength)..];
        Span<char> buffer = stackalloc char[MaxNameLength];
        int length = 0;
        foreach (char letter in name)
        {
            if ((letter | 0x20) is >= 'a' and <= 'z')
            {
                buffer[length++] = (char)(letter | 0x20);
            }
        }

        Span<char> letters = buffer[..length];
        ReadOnlySpan<char> lastWord = NameWords.Last(name);
        bool endsInSecret = IsSecretKey(letters) || (lastWord.IsAnyOf(LastWords) && letters is not "pass");
        return endsInSecret || (HasStem(letters) && !IsDescriptive(lastWord) && HasStem(WithoutFalseStems(letters)));
    }

    /// <summary>Whether a name that ends in this word describes a secret rather than holds it.</summary>
    public static bool IsDescriptive(ReadOnlySpan<char> lastWord) => lastWord.IsAnyOf(DescriptiveWords);

    private static bool IsSecretKey(ReadOnlySpan<char> letters)
    {
        if (letters is [.. var purpose, 'k', 'e', 'y'])
        {
            foreach (string known in KeyPurposes)
            {
                if (purpose.EndsWith(known.AsSpan()))
                {
                    return true;
                }
            }
        }

        return false;
    }

    private static bool HasStem(ReadOnlySpan<char> letters)
    {
        foreach (string stem in Stems)
        {
            if (letters.IndexOf(stem.AsSpan()) >= 0)
            {
                return true;
            }
        }

        return false;
    }

    private static Span<char> WithoutFalseStems(Span<char> letters)
    {
        foreach (string word in FalseStems)
        {
            if (letters.IndexOf(word.AsSpan()) is >= 0 and int start)
            {
                letters.Slice(start, word.Length).Clear();
            }
        }

        return letters;
    }
}
