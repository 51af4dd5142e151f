namespace Ellipform;

/// <summary>Thins a list that is too long to use whole, without random numbers.</summary>
public static class Spacing
{
    /// <summary>At most <paramref name="most"/> evenly spaced positions among <paramref name="count"/>, from 0 upwards.</summary>
    public static int[] Evenly(int count, int most)
    {
        var chosen = new int[Math.Min(count, most)];
        for (var pick = 0; pick < chosen.Length; pick++)
            chosen[pick] = (int)((long)pick * count / chosen.Length);
        return chosen;
    }
}
