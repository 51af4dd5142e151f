namespace Ellipform;

/// <summary>The values of <see cref="InputException.Code"/> that only designs have. See also <see cref="Faults"/>.</summary>
public static class DesignFaults
{
    public const string BadFormula = "bad-formula";
    public const string UnknownAttribute = "unknown-attribute";
    public const string BadAttribute = "bad-attribute";
    public const string BadDesign = "bad-design";
}
