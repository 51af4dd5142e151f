namespace Ellipform;

/// <summary>Chooses the shrinkage under which specimens that were left out of the fit are likeliest.</summary>
internal sealed class ShrinkageSearch
{
    private const int MostFolds = 5;

    // The folds have only to rank neighbouring values, which a rough fit does.
    private const double Tolerance = 1e-2;
    private const int MostSteps = 12,
        First = 5;

    public static readonly double[] Ladder = [0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.45, 0.6, 0.75, 0.9, 1];

    private readonly ResidualSpace space;
    private readonly CancellationToken cancellation;
    private readonly (List<ReducedSpecimen> Fitted, List<ReducedSpecimen> HeldOut)[] folds;

    /// <summary>Each fold's last fit, from which its next starts.</summary>
    private readonly double[][] states;

    /// <remarks>Specimens are dealt to the folds in turn, so that each fold spans a file sorted by litter or age.</remarks>
    public ShrinkageSearch(ResidualSpace space, CancellationToken cancellation)
    {
        (this.space, this.cancellation) = (space, cancellation);
        var count = Math.Min(MostFolds, space.Count);
        (folds, states) = (new (List<ReducedSpecimen>, List<ReducedSpecimen>)[count], new double[count][]);
        for (var fold = 0; fold < count; fold++)
            (folds[fold], states[fold]) = (space.Split(specimen => specimen % count == fold), ShrunkenEm.Start(space));
    }

    public int Folds => folds.Length;

    /// <summary>Walks along the ladder while the deviance falls; null if the folds have no fit at any value that it tries.</summary>
    public double? Best()
    {
        var (best, least) = (First, Deviance(Ladder[First]));
        for (var direction = -1; direction <= 1 && best == First; direction += 2)
        {
            for (var rung = First + direction; rung >= 0 && rung < Ladder.Length; rung += direction)
            {
                var deviance = Deviance(Ladder[rung]);
                if (deviance < least)
                    (best, least) = (rung, deviance);
                else if (direction < 0 || double.IsFinite(least))
                    break;
            }
        }
        return double.IsFinite(least) ? Ladder[best] : null;
    }

    private double Deviance(double shrinkage)
    {
        var (em, deviance) = (new ShrunkenEm(space, shrinkage), 0.0);
        for (var fold = 0; fold < folds.Length; fold++)
        {
            var (fitted, heldOut) = folds[fold];
            if (FixedPoint.Find(state => em.Step(state, fitted), states[fold], Tolerance, MostSteps, cancellation).Point is not { } fit)
                return double.PositiveInfinity;
            states[fold] = fit;
            deviance += em.Deviance(fit, heldOut, fitted.Count);
        }
        return double.IsFinite(deviance) ? deviance : double.PositiveInfinity;
    }
}
