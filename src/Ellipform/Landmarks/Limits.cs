namespace Ellipform;

/// <summary>The largest input that Ellipform accepts.</summary>
public static class Limits
{
    public const int Landmarks = 2_000;
    public const int Specimens = 1_000_000;
    public const long FileBytes = 1_000_000_000;
    public const int Replicates = 10_000_000;

    /// <summary>In a group, for its mean form to be estimated.</summary>
    public const int FewestSpecimens = 3;
}
