namespace Ellipform;

/// <summary>How far a caveat reaches.</summary>
public enum Severity
{
    /// <summary>It qualifies results that a reader would rely on.</summary>
    Caution,

    /// <summary>It explains a side result, such as a missing estimate that no test uses.</summary>
    Note,
}

/// <summary>Something to be careful of in a result that was nevertheless computed.</summary>
/// <param name="Code">A stable name for programs, such as <c>negative-discriminant</c>.</param>
/// <param name="Message">Whole sentences for people, naming the landmarks or specimens concerned.</param>
public sealed record Caveat(string Code, string Message)
{
    public Severity Severity { get; init; }

    /// <summary>A caveat whose severity is <see cref="Severity.Note"/>.</summary>
    public static Caveat Note(string code, string message) => new(code, message) { Severity = Severity.Note };
}
