using MathNet.Numerics.LinearAlgebra;

namespace Ellipform.Tests;

public class RestrictedKroneckerTests
{
    // The figures are those of an independent NumPy prototype, which forms V and iterates without acceleration.
    [
        Theory,
        InlineData("small", 83.452415, 1.221777),
        InlineData("large", 159.80372, 1.279624),
        InlineData("control", 88.683393, 1.320077)
    ]
    public void Fit_MatchesThePrototypeOnTheMice(string group, double landmarkTrace, double largerAxisVariance)
    {
        var covariance = Fit(BundledData.Mice[group]).Covariance;
        Close.Relative(landmarkTrace, covariance.Landmark.ToMatrix().Trace(), 1e-8);
        Close.Absolute(largerAxisVariance, covariance.Axis.ToMatrix().Eigen().Values[0], 5e-7);
        Close.Absolute(2, covariance.Axis.ToMatrix().Trace(), 1e-12);
    }

    [Theory, InlineData(6, 2), InlineData(7, 3)]
    public void Fit_IsConsistentUnderAHeavyTailedLaw(int landmarks, int dimensions)
    {
        var (mean, landmark) = (Forms.Scattered(landmarks, dimensions), Forms.Covariance(landmarks, 0.05).ToMatrix().DoublyCentred());
        var axis = Forms.Covariance(dimensions, 1, seed: 2).ToMatrix();
        axis *= dimensions / axis.Trace();
        var sample = new PerturbationModel(mean, landmark, axis, new StudentLaw(10)).Draw(20_000, new(3));

        // The sampling error of a covariance is about √(K/nD) of its norm, which is 1%.
        var covariance = RestrictedKronecker.Fit(sample, mean).Covariance;
        Assert.InRange((covariance.Landmark.ToMatrix() - landmark).FrobeniusNorm() / landmark.FrobeniusNorm(), 0, 0.03);
        Assert.InRange((covariance.Axis.ToMatrix() - axis).FrobeniusNorm() / axis.FrobeniusNorm(), 0, 0.02);
    }

    [Fact]
    public void Fit_IsAFixedPointOfTheEmWrittenOutInFull()
    {
        const int K = 7,
            D = 3;
        var sample = BundledData.Macaques["female"];
        var (helmert, mean) = (MatrixTools.Helmert(K), MeanForm.Estimate(sample).MeanForm.ToMatrix());
        var covariance = Fit(sample).Covariance;
        var (landmark, axis) = (helmert * covariance.Landmark.ToMatrix() * helmert.Transpose(), covariance.Axis.ToMatrix());

        var precision = axis.KroneckerProduct(landmark).Inverse();
        var j = Matrix<double>.Build.DenseOfColumnArrays(
            LandmarkPair.All(D).Select(pair => (helmert * mean * Antisymmetric(pair)).ToColumnMajorArray())
        );
        var missing = j * (j.Transpose() * precision * j).Inverse() * j.Transpose();
        var r = Matrix<double>.Build.DenseOfColumnArrays(
            Enumerable
                .Range(0, sample.Count)
                .Select(index => sample[index].ToMatrix().Centred())
                .Select(x => (helmert * (x * x.RotationOnto(mean) - mean)).ToColumnMajorArray())
        );
        var e = r - missing * precision * r;
        var second = e * e.Transpose() / sample.Count + missing;

        var (nextLandmark, nextAxis) = (0 * landmark, 0 * axis);
        for (var a = 0; a < D; a++)
        {
            for (var b = 0; b < D; b++)
            {
                var block = second.SubMatrix(a * (K - 1), K - 1, b * (K - 1), K - 1);
                nextLandmark += axis.Inverse()[a, b] / D * block;
                nextAxis[a, b] = landmark.Solve(block).Trace() / (K - 1);
            }
        }
        Close.All(landmark.ToColumnMajorArray(), nextLandmark.ToColumnMajorArray(), 1e-8);
        Close.All(axis.ToColumnMajorArray(), nextAxis.ToColumnMajorArray(), 1e-8);

        static Matrix<double> Antisymmetric(LandmarkPair pair) =>
            Matrix<double>.Build.DenseOfIndexed(D, D, [(pair.From, pair.To, 1.0), (pair.To, pair.From, -1.0)]);
    }

    [Theory, InlineData(5, 2), InlineData(7, 3)]
    public void Fit_IgnoresHowEachSpecimenWasPlaced(int landmarks, int dimensions)
    {
        var sample = Forms.Draw(landmarks, dimensions, 30, seed: 4);
        var (before, after) = (Fit(sample).Covariance, Fit(sample.MovedAtRandom(5)).Covariance);
        Close.All(before.Landmark.Values, after.Landmark.Values, 1e-8);
        Close.All(before.Axis.Values, after.Axis.Values, 1e-8);
    }

    // An offset of 1e9 rounds the coordinates to 1e-7.
    [Theory, InlineData(1e-7, 0, 1e-8), InlineData(1e12, 0, 1e-8), InlineData(1, 1e9, 1e-5)]
    public void Fit_FollowsTheUnitsAndIgnoresTheOrigin(double unit, double offset, double tolerance)
    {
        var sample = Forms.Draw(7, 3, 30, seed: 6);
        var changed = Fit(sample.Edited((_, _, _, value) => value * unit + offset)).Covariance;
        Close.All(Fit(sample).Covariance.Landmark.Values, [.. changed.Landmark.Values.Select(value => value / unit / unit)], tolerance);
    }

    [Fact]
    public void Fit_UsesCompleteSpecimensAndSaysSo()
    {
        var sample = Forms
            .Draw(5, 2, 20, seed: 7)
            .Edited((specimen, landmark, _, value) => specimen < 3 && landmark == 1 ? double.NaN : value);
        var mean = MeanForm.Estimate(sample).MeanForm;
        var fit = RestrictedKronecker.Fit(sample, mean);
        Assert.Contains("17 of its 20", Assert.Single(fit.Caveats).Message, StringComparison.Ordinal);
        Assert.Equal(RestrictedKronecker.Fit(sample.CompleteSpecimens(), mean).Covariance.Landmark.Values, fit.Covariance.Landmark.Values);
    }

    [Theory, InlineData(3, 2), InlineData(6, 2), InlineData(8, 3)]
    public void Fit_NeedsAsManySpecimensAsLandmarks(int landmarks, int dimensions)
    {
        var sample = Forms.Draw(landmarks, dimensions, landmarks, seed: 8);
        var mean = MeanForm.Estimate(sample).MeanForm;
        Assert.NotNull(RestrictedKronecker.Fit(sample, mean).Covariance);
        var fewer = RestrictedKronecker.Fit(sample.SelectSpecimens(Enumerable.Range(1, landmarks - 1)), mean);
        Assert.Equal((null, 0), (fewer.Covariance, fewer.Iterations));
    }

    [Theory]
    [InlineData("flat", "does not span")]
    [InlineData("collinear", "does not span")]
    [InlineData("coincident", "does not vary")]
    [InlineData("repeated", "singular")]
    [InlineData("identical", "do not vary")]
    [InlineData("identical and offset", "do not vary")]
    [InlineData("three specimens", "at least 6")]
    [InlineData("many landmarks", "at least 300")]
    public void Fit_SaysWhyDegenerateDataAreNotEstimable(string kind, string reason)
    {
        var sample = PerturbationModel.Isotropic(Forms.Scattered(6, 3), 0.3).DrawRegistered(20, new(9));
        var identical = sample.SelectSpecimens(new int[20]).MovedAtRandom(1);
        var fit = Fit(
            kind switch
            {
                "flat" => sample.Edited((_, _, axis, value) => axis == 2 ? 0 : value).MovedAtRandom(1),
                "collinear" => sample.Edited((_, _, axis, value) => axis > 0 ? 0 : value).MovedAtRandom(1),
                "coincident" => sample.Edited((specimen, landmark, axis, value) => landmark == 4 ? sample[specimen][1, axis] : value),
                "repeated" => sample.SelectSpecimens(Enumerable.Range(0, 20).Select(index => index % 2)),
                "identical" => identical,
                "identical and offset" => identical.Edited((_, _, _, value) => value + 1e9),
                "three specimens" => sample.SelectSpecimens([0, 1, 2]),
                _ => Forms.Draw(300, 3, 4, seed: 1),
            }
        );
        Assert.Null(fit.Covariance);
        Assert.Equal("kronecker-not-estimable", Assert.Single(fit.Caveats).Code);
        Assert.Contains(reason, fit.Caveats[0].Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Fit_FindsAlmostNoVarianceInAFixedBaseline()
    {
        var mean = Forms.Scattered(6, 3);
        var sample = PerturbationModel.Isotropic(mean, 0.3).DrawRegistered(20, new(9));
        var sigma = Fit(sample.Edited((_, landmark, axis, value) => landmark < 2 ? mean[landmark, axis] : value)).Covariance.Landmark;

        // What remains is of second order in noise over size.
        Assert.InRange(sigma[0, 0] + sigma[1, 1] - 2 * sigma[0, 1], 0, 1e-2 * 0.3 * 0.3);
    }

    [Fact]
    public void Fit_RefusesAnotherGroupsMeanForm() =>
        Assert.Throws<InputException>(() => RestrictedKronecker.Fit(BundledData.Mice["small"], Forms.Scattered(7, 2)));

    [Fact]
    public void Fit_CanBeCancelled() =>
        Assert.Throws<OperationCanceledException>(() =>
            RestrictedKronecker.Fit(BundledData.Mice["small"], Forms.Scattered(6, 2), new(true))
        );

    private static KroneckerFit Fit(Sample sample) => RestrictedKronecker.Fit(sample, MeanForm.Estimate(sample).MeanForm);
}
