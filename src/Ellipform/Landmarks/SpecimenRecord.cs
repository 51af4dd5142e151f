namespace Ellipform;

/// <summary>Who a specimen is, and what is known of it besides its landmarks.</summary>
/// <param name="Id">Unique among everything that was read together, which <paramref name="Name"/> need not be.</param>
/// <param name="Source">The file that it was read from, if any.</param>
/// <param name="Attributes">Text by heading, in the order of the columns. A value that is not known is absent, never empty.</param>
public sealed record SpecimenRecord(string Id, string Name, string? Source, IReadOnlyDictionary<string, string> Attributes);
