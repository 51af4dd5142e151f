namespace Ellipform.Testing;

/// <summary>A test that needs programs on the PATH. It is skipped where one is absent, except in CI, where it then fails.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class NeedsAttribute : FactAttribute
{
    public NeedsAttribute(params string[] programs)
    {
        if (Environment.GetEnvironmentVariable("CI") is null && Array.Find(programs, program => Find(program) is null) is { } absent)
            Skip = $"{absent} is not on the PATH.";
    }

    public static string Find(string program) =>
        Environment
            .GetEnvironmentVariable("PATH")
            .Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, program))
            .FirstOrDefault(File.Exists);
}
