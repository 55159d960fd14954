using CsCheck;

namespace YeastSweep.Tests.Support;

internal static class Seeded
{
    /// <summary>The same cases on every run. CsCheck's own Sample fixes only its first case by a seed.</summary>
    public static IEnumerable<T> Cases<T>(this Gen<T> generator, int count, ulong seed = 1)
    {
        var random = new PCG(1, seed);
        return Enumerable.Range(0, count).Select(_ => generator.Generate(random, null, out Size _));
    }
}
