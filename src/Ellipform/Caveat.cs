namespace Ellipform;

/// <summary>Something to be careful of in a result that was nevertheless computed.</summary>
/// <param name="Code">A stable name for programs, such as <c>negative-discriminant</c>.</param>
/// <param name="Message">Whole sentences for people, naming the landmarks or specimens concerned.</param>
public sealed record Caveat(string Code, string Message);
