using Nuke.Common.Execution;

namespace Ellipform.Building;

/// <summary>Answers --plan in the terminal. Nuke's own answer is a page, which fails where there is no browser.</summary>
internal sealed class PrintPlanAttribute : BuildExtensionAttributeBase, IOnBuildInitialized
{
    public void OnBuildInitialized(
        IReadOnlyCollection<ExecutableTarget> executableTargets,
        IReadOnlyCollection<ExecutableTarget> executionPlan
    )
    {
        if (!Build.Plan)
            return;
        foreach (var target in executionPlan)
            Console.WriteLine($"{target.Name,-10} {target.Description}");
        Environment.Exit(0);
    }
}
