using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace GraphMining.Formats;

/// <summary>Reads the whole numbers with which graph files name their vertices.</summary>
internal static class WholeNumbers
{
    private const string AsReal = @"^-?([0-9]+\.00?|[0-9](\.[0-9]+[eE]\+?|[eE]\+)[0-9]+)$";

    public static bool IsDigits(string text) => text.Length > 0 && text.All(letter => letter is >= '0' and <= '9');

    /// <summary>Returns the number that a field of one to nine digits holds, and -1 for any other field.</summary>
    [MethodImpl(Jit.Hot)]
    public static int Parse(ReadOnlySpan<char> field)
    {
        int number = field.Length is > 0 and <= 9 ? 0 : -1;
        for (int i = 0; i < field.Length && number >= 0; i++)
        {
            number = field[i] is >= '0' and <= '9' ? (10 * number) + (field[i] - '0') : -1;
        }

        return number;
    }

    /// <summary>
    /// Turns the <c>7.0</c> or <c>7.00e+00</c> of pandas and NumPy into <c>7</c>, and returns any other text as it is.
    /// That includes <c>7.000</c>, which may mean seven thousand.
    /// </summary>
    public static string Normalize(string text) =>
        text.AsSpan().IndexOfAny('.', '+') > 0 && Regex.IsMatch(text, AsReal)
        && decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number)
        && number % 1 == 0
            ? number.ToString("0", CultureInfo.InvariantCulture)
            : text;
}
