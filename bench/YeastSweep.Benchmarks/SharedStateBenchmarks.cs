using BenchmarkDotNet.Attributes;
using YeastSweep.Grids;
using YeastSweep.Sweeps;

namespace YeastSweep.Benchmarks;

/// <summary>All that a tile does to state that threads share, which is the part of a sweep that more cores cannot speed up.</summary>
[MemoryDiagnoser]
public class SharedStateBenchmarks
{
    private static readonly SweepPlan Plan =
        new(new Grid("0:1:100", "0:1:100", "0:0.5:32", "0:0.5:32", "0:1:32", "0:1:32"), new Contest(), stores: true);

    private readonly SharedSolves?[] shared = SharedSolves.For(Plan, threads: 1);
    private readonly SharedSolves.Entry?[] held = new SharedSolves.Entry?[Plan.Jobs.Length];
    private long tiles;

    [Benchmark]
    public void Tile()
    {
        long tile = Interlocked.Increment(ref tiles);
        for (int job = 0; job < shared.Length; job++)
        {
            held[job] = shared[job]!.Exchange(held[job], tile);
        }
    }
}
