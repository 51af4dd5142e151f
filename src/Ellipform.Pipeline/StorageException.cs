namespace Ellipform.Pipeline;

/// <summary>A disk that is full, read-only or otherwise refuses a write. Earlier results are left as they were.</summary>
public sealed class StorageException(string action, Exception cause, string remedy)
    : Exception($"{action}: {cause.Message.TrimEnd('.')}. {remedy}", cause)
{
    /// <remarks>.NET reports a write past the file-size limit as an argument out of range.</remarks>
    public static bool Covers(Exception error) =>
        error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException { ParamName: "value" };
}
