using System.ComponentModel;
using System.Globalization;
using System.Reflection;
using Ellipform.Formats;

namespace Ellipform.Pipeline;

/// <summary>One property of <see cref="ReadOptions"/> as a study key and a flag, so that the three cannot drift apart.</summary>
public sealed class ReadOptionKey
{
    private readonly PropertyInfo property;

    private ReadOptionKey(PropertyInfo property) => this.property = property;

    public static IReadOnlyList<ReadOptionKey> All { get; } =
    [.. typeof(ReadOptions).GetProperties().Where(property => property.CanWrite).Select(property => new ReadOptionKey(property))];

    public string Key => Spelling.Of(property.Name);

    public string Flag => "--" + Key.Replace('_', '-');

    public string? Help => property.GetCustomAttribute<DescriptionAttribute>()?.Description;

    public bool IsSwitch => ValueType == typeof(bool);

    /// <summary>What help shows in place of the value.</summary>
    public string Placeholder =>
        ValueType.IsEnum ? string.Join('|', Enum.GetNames(ValueType).Select(Spelling.Of))
        : ValueType == typeof(int) ? "N"
        : "TEXT";

    private Type ValueType => Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType;

    public ReadOptions Set(ReadOptions options, string text)
    {
        var changed = options with { };
        property.SetValue(changed, Parse(text));
        return changed;
    }

    /// <summary>Counts and the code for a missing landmark are numbers however they are spelt; the rest are names.</summary>
    internal ReadOptions Set(ReadOptions options, TomlValue value) =>
        Set(options, (ValueType == typeof(int) || property.Name == nameof(ReadOptions.Missing) ? value.AsNumber : null) ?? value.Word());

    /// <summary>The value in these options, or null where it is the default.</summary>
    internal object? ChangedValue(ReadOptions options) =>
        Equals(property.GetValue(options), property.GetValue(new ReadOptions())) ? null : property.GetValue(options);

    private object Parse(string text)
    {
        if (ValueType.IsEnum)
            return Spelling.Choice(ValueType, Key, text);
        if (IsSwitch)
            return bool.TryParse(text, out var on) ? on : throw new InputException($"{Key} cannot be \"{text}\".", "Write true or false.");
        if (ValueType != typeof(int))
            return property.Name == nameof(ReadOptions.GroupTable) ? text : TextFile.Tidy(text);
        return int.TryParse(text, CultureInfo.InvariantCulture, out var number)
            ? number
            : throw new InputException($"{Key} cannot be \"{text}\".", "Write a whole number.");
    }
}
