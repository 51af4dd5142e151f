using System.Text.Json.Serialization;

namespace Ellipform.Pipeline;

/// <summary>One thing that a step's result depends on. Never a time or an absolute path.</summary>
/// <param name="Label">What a reason calls it: "group small", "setting seed".</param>
/// <param name="Value">A hash of its content, or a short setting itself.</param>
internal sealed record Ingredient(string Label, string Value)
{
    public const string Code = "code ";

    public static Ingredient Setting(string name, object? value) => new($"setting {name}", Json.Text(value));

    /// <summary>A setting for each property, so that a reason can name the one that changed.</summary>
    public static IEnumerable<Ingredient> Settings(object settings) =>
        settings
            .GetType()
            .GetProperties()
            .Where(property => property.CanWrite && !property.IsDefined(typeof(JsonIgnoreAttribute), inherit: false))
            .Select(property => Setting(Spelling.Of(property.Name), property.GetValue(settings)));

    /// <summary>Why a step with these ingredients is not the step that last ran under its name.</summary>
    public static string Changes(IReadOnlyList<Ingredient> before, IReadOnlyList<Ingredient> now)
    {
        var (old, current) = (before.ToLookup(part => part.Label), now.ToLookup(part => part.Label));
        var changes = now.Except(before)
            .Select(part => $"{part.Label} {(old.Contains(part.Label) ? "changed" : "is new")}")
            .Concat(before.Where(part => !current.Contains(part.Label)).Select(part => $"{part.Label} is no longer used"))
            .Distinct()
            .ToList();
        return changes.Count > 0 ? Wording.List(changes, most: 4) : "the order of its inputs changed";
    }
}
