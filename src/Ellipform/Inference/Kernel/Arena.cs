using System.Runtime.InteropServices;

namespace Ellipform;

/// <summary>Uninitialised memory on cache-line boundaries, which the managed heap cannot give, all freed together.</summary>
internal sealed unsafe class Arena : IDisposable
{
    private const int CacheLine = 64;
    private readonly List<nint> blocks = [];

    public T* Take<T>(long count)
        where T : unmanaged
    {
        var block = NativeMemory.AlignedAlloc((nuint)(count * sizeof(T)), CacheLine);
        blocks.Add((nint)block);
        return (T*)block;
    }

    public void Dispose()
    {
        foreach (var block in blocks)
            NativeMemory.AlignedFree((void*)block);
        blocks.Clear();
    }
}
