namespace Ellipform.Pipeline;

/// <summary>A law as a study file names it.</summary>
/// <param name="Make">Takes the values of <paramref name="Parameters"/>, in their order.</param>
internal sealed record LawEntry(string Name, string[] Parameters, Func<double[], EllipticalLaw> Make);

internal static class LawList
{
    /// <summary>Every law, the default first.</summary>
    public static IReadOnlyList<LawEntry> All { get; } =
    [
        new("gaussian", [], _ => EllipticalLaw.Gaussian),
        new("kotz", ["N", "r", "s"], values => new KotzLaw(values[0], values[1], values[2])),
        new("t", ["m"], values => new StudentLaw(values[0])),
        new("pearson2", ["m"], values => new PearsonIILaw(values[0])),
        new("pearson7", ["N", "m"], values => new PearsonVIILaw(values[0], values[1])),
        new("uniform", [], _ => new UniformLaw()),
    ];

    public static IReadOnlyList<string> Parameters { get; } = [.. All.SelectMany(law => law.Parameters).Distinct()];

    public static LawEntry Named(string name) => Spelling.Choice(All, law => law.Name, "law", name);
}
