using MathNet.Numerics.LinearAlgebra;

namespace Ellipform;

/// <summary>Exchanging all of a symmetric specimen's left and right labels keeps its shape, but makes it a mirror image.</summary>
internal static class Handedness
{
    private const string Code = "sides-exchanged";

    /// <summary>More than this in a group is a habit or a coordinate system, and gets one finding.</summary>
    private const int MostSingly = 3;

    public static List<Finding> Findings(IReadOnlyList<Sample> groups)
    {
        var mean = MeanShape.Of(groups).Form;
        var hands = groups.Select(group => Enumerable.Range(0, group.Count).Select(at => Of(group[at], mean)).ToList()).ToList();
        var odd = hands.Sum(group => group.Sum()) < 0 ? 1 : -1;
        var findings = new List<Finding>();
        foreach (var (group, own) in groups.Zip(hands))
        {
            List<string> names = [.. group.Specimens.Where((_, at) => own[at] == odd)];
            foreach (var some in names.Count > MostSingly ? [[.. names]] : names.Chunk(1))
            {
                var mirrored = some.Length == 1 ? "is a mirror image" : "are mirror images";
                var message =
                    $"In group {group.Name}, {FindingList.Named("specimen", some)} {mirrored} of the others, as when left and right "
                    + "landmarks are exchanged. That would reverse the asymmetry, so check the labels. "
                    + "If only the picture or an axis was mirrored and the labels are right, no harm is done.";
                findings.Add(new Finding(Code, group.Name, some, Landmarks: [], message));
            }
        }
        return findings;
    }

    /// <summary>1 if it fits the mean by turning, −1 if by mirroring, and 0 if it is so flat that the two fit about as well.</summary>
    private static int Of(ReadOnlyMatrix specimen, ReadOnlyMatrix mean)
    {
        var shared = Enumerable.Range(0, mean.Rows).Where(landmark => !double.IsNaN(specimen[landmark, 0] + mean[landmark, 0])).ToList();
        if (shared.Count <= mean.Columns)
            return 0;
        Matrix<double> Part(ReadOnlyMatrix form) =>
            Matrix<double>.Build.Dense(shared.Count, form.Columns, (at, axis) => form[shared[at], axis]).Centred();
        var (own, target) = (Part(specimen), Part(mean));
        if (!(own.FrobeniusNorm() * target.FrobeniusNorm() is > 0 and var scale))
            return 0;

        // At unit size the best fit leaves 2(1 − Σσ) of squares, and the other hand 4σ_min more: thrice as much is asked.
        var cross = own.TransposeThisAndMultiply(target) / scale;
        var singular = cross.Svd(computeVectors: false).S;
        return singular.Minimum() > Math.Max(1 - singular.Sum(), LinearFit.Rounding) ? Math.Sign(cross.Determinant()) : 0;
    }
}
