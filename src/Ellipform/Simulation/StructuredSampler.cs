using MathNet.Numerics.LinearAlgebra;

namespace Ellipform;

/// <summary>Draws groups whose specimens are s(μ(s) + √ρ E_shared + √(1 − ρ) E_own), each then moved at random.</summary>
/// <remarks>The log of the scale s is mixed in the same way. μ(s) is the mean form stretched by allometry, at its own size.</remarks>
internal sealed class StructuredSampler(IReadOnlyList<TrialGroup> groups, TrialStructure structure, Model model)
{
    private readonly List<Func<RandomStream, ReadOnlyMatrix>> sources = [.. groups.Select(group => group.Truth.RegisteredSampler(model))];
    private readonly List<Matrix<double>> forms = [.. groups.Select(group => group.Truth.MeanForm.ToMatrix())];
    private readonly List<SpecimenRecord[]> records = [.. groups.Select((group, at) => Records(structure, at, group.Specimens))];
    private readonly double shared = structure.Paired || structure.LitterSizes is not null ? structure.Shared : 0;

    public List<Sample> Draw(RandomStream random)
    {
        var (samples, families) = (new List<Sample>(), new Dictionary<string, Deviation>());
        for (var group = 0; group < groups.Count; group++)
        {
            var specimens = new List<ReadOnlyMatrix>();
            foreach (var record in records[group])
            {
                var deviation = Deviate(group, random);
                if (shared > 0)
                {
                    var family = record.Attributes.GetValueOrDefault(TrialStructure.Litter, record.Name);
                    if (!families.TryGetValue(family, out var common))
                        families[family] = common = Deviate(group, random);
                    deviation = deviation.Mixed(common, shared);
                }
                specimens.Add(PerturbationModel.Move(Specimen(group, deviation), random));
            }
            samples.Add(Sample.Of(TestingTrials.NameOf(group), specimens).WithRecords(records[group]));
        }
        return samples;
    }

    private static SpecimenRecord[] Records(TrialStructure structure, int group, int specimens)
    {
        var (records, litter, born) = (new SpecimenRecord[specimens], 0, 0);
        for (var at = 0; at < specimens; at++)
        {
            var attributes = new Dictionary<string, string>
            {
                [TrialStructure.FirstFactor] = $"a{Wording.Whole(group / 2 + 1)}",
                [TrialStructure.SecondFactor] = $"b{Wording.Whole(group % 2 + 1)}",
            };
            if (structure.LitterSizes is { } sizes)
            {
                attributes[TrialStructure.Litter] = $"{TestingTrials.NameOf(group)} {Wording.Whole(litter + 1)}";
                if (++born == sizes[litter % sizes.Count])
                    (litter, born) = (litter + 1, 0);
            }
            var name = Wording.Whole(at + 1);
            records[at] = new SpecimenRecord(Id: $"{TestingTrials.NameOf(group)}#{name}", name, Source: null, attributes);
        }
        return records;
    }

    private Deviation Deviate(int group, RandomStream random) =>
        new(sources[group](random).ToMatrix() - forms[group], groups[group].Truth.LogSizeSpread() * random.NextGaussian());

    private Matrix<double> Specimen(int group, Deviation deviation)
    {
        var (form, scale) = (forms[group], (structure.MeanSizes?[group] ?? 1) * Math.Exp(deviation.LogSize));
        if (structure.Allometry is { } perDoubling)
        {
            double[] factors = [.. perDoubling.Select(factor => Math.Pow(factor, Math.Log2(scale)))];
            var centred = form.Centred();
            var stretched = centred.MapIndexed((_, axis, value) => value * factors[axis]);
            form = stretched * (centred.FrobeniusNorm() / stretched.FrobeniusNorm());
        }
        return (form + deviation.Noise) * scale;
    }

    private sealed record Deviation(Matrix<double> Noise, double LogSize)
    {
        public Deviation Mixed(Deviation common, double share)
        {
            var (own, theirs) = (Math.Sqrt(1 - share), Math.Sqrt(share));
            return new(Noise * own + common.Noise * theirs, LogSize * own + common.LogSize * theirs);
        }
    }
}
