namespace Ellipform.Formats;

/// <summary>Refuses sizes beyond <see cref="Limits"/> or the machine's memory, before anything is allocated for them.</summary>
internal static class Capacity
{
    // Coordinates are held as parsed, as gathered into a group, and in the sample.
    private const int MemoryPerValue = 3 * sizeof(double);
    private const long AlwaysAvailable = 16_000_000;

    public static int Landmarks(long count, int? line = null) =>
        count <= Limits.Landmarks
            ? (int)count
            : throw new InputException(
                $"A specimen has {AtLeast(count)} landmarks, and the limit is {Wording.Whole(Limits.Landmarks)}.",
                "Check the count, or keep fewer landmarks.",
                line: line
            );

    public static int Specimens(long count, int? line = null) =>
        count <= Limits.Specimens
            ? (int)count
            : throw new InputException(
                $"There are {AtLeast(count)} specimens, and the limit is {Wording.Whole(Limits.Specimens)}.",
                "Check the count, or keep fewer specimens.",
                line: line
            );

    public static void CheckValues(long coordinates)
    {
        if (coordinates > Array.MaxLength)
        {
            throw new InputException(
                $"The data have {Wording.Whole(coordinates)} coordinates, and the limit is {Wording.Whole(Array.MaxLength)}.",
                "Keep fewer specimens or landmarks."
            );
        }
        CheckMemory(coordinates * MemoryPerValue);
    }

    public static void CheckMemory(long bytes)
    {
        if (bytes > AlwaysAvailable && GC.GetGCMemoryInfo().TotalAvailableMemoryBytes is var available && bytes > available)
        {
            throw TooLittleMemory(
                $"about {Wording.Whole(bytes / 1_000_000)} MB, and this machine has {Wording.Whole(available / 1_000_000)} MB"
            );
        }
    }

    public static InputException TooLittleMemory(string need) =>
        new($"There is not enough memory: reading needs {need}.", "Keep fewer specimens or landmarks, or use a machine with more memory.");

    private static string AtLeast(long count) => count == long.MaxValue ? "over 10¹⁸" : $"at least {Wording.Whole(count)}";
}
