namespace Ellipform.Cli;

internal static class ExitCode
{
    public const int Success = 0,
        Failure = 1,
        BadInput = 2;
}

/// <summary>Results go to standard output, and messages to standard error.</summary>
internal static class Terminal
{
    private static readonly StreamWriter Output = Open(Console.OpenStandardOutput()),
        Messages = Open(Console.OpenStandardError());

    private static readonly List<string> Hidden = [];

    /// <summary>Leaves a temporary folder out of the paths in everything written from now on.</summary>
    public static void Hide(string folder) => Hidden.Add(folder);

    public static void Result(string text = "") => Write(Output, text);

    public static void Say(string message) => Write(Messages, message);

    public static void Warn(string message) => Say($"warning: {message}");

    public static int Fail(string message, int exitCode)
    {
        Say($"error: {message}");
        return exitCode;
    }

    /// <remarks>UTF-8 whatever the locale, since names come from users' files.</remarks>
    private static StreamWriter Open(Stream stream)
    {
        if (OperatingSystem.IsWindows())
            Console.OutputEncoding = System.Text.Encoding.UTF8;
        return new(stream) { AutoFlush = true };
    }

    /// <remarks>Control characters in users' names would drive the terminal.</remarks>
    private static void Write(StreamWriter writer, string text)
    {
        var letters = Hidden.Aggregate(text, (shown, folder) => shown.Replace(folder, "")).ToCharArray();
        for (var at = 0; at < letters.Length; at++)
            letters[at] = char.IsControl(letters[at]) && letters[at] != '\n' ? ' ' : letters[at];
        lock (writer)
            writer.WriteLine(letters);
    }
}
