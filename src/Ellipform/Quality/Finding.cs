namespace Ellipform;

/// <summary>Something in the data that looks like a digitising or bookkeeping error. Nothing is dropped or mended because of it.</summary>
/// <param name="Code">missing, outlier, swap, duplicate, coincident, mixed-units, unit-size, repeats-disagree or sides-exchanged.</param>
/// <param name="Group">Null where the finding concerns all groups.</param>
/// <param name="Message">Whole sentences that name the specimens and landmarks, give the evidence and say what to do.</param>
public sealed record Finding(string Code, string? Group, IReadOnlyList<string> Specimens, IReadOnlyList<string> Landmarks, string Message);
