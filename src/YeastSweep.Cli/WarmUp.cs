using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Simd;
using YeastSweep.Storage;
using YeastSweep.Sweeps;

namespace YeastSweep.Cli;

/// <summary>
/// The kernels and the engine's loops are compiled on first use, which takes about as long as reading the arguments.
/// A second thread solves one throwaway point meanwhile, so that the two overlap.
/// </summary>
internal static class WarmUp
{
    public static void Start(string[] args)
    {
        if (args is ["evaluate" or "sweep", _, _, ..] && Environment.ProcessorCount > 1)
        {
            new Thread(args[0] == "sweep" ? SweepOnePoint : () => EvaluateOnePoint(Array.IndexOf(args, "--cost") < 0 ? 0 : 1)) { IsBackground = true }.Start();
        }
    }

    // From the costliest kernels down, since the main thread will soon be working up from the first.
    private static void EvaluateOnePoint(double cost)
    {
        foreach (Strategy[] strategies in (Strategy[][])[[Strategy.Random, Strategy.SelfingRandom, Strategy.SelfingSelective], [Strategy.Selective]])
        {
            new Evaluator(new Contest { Strategies = strategies }, SimdWidth.Scalar).Evaluate(new Point(0.5, 0.5, Cost: cost));
        }
    }

    // One cheap strategy, since the arguments may ask for none of the costly ones.
    private static void SweepOnePoint() =>
        SummaryJson.ToBytes(Sweep.Run(new Grid(0.5, 0.5), new Contest { Strategies = [Strategy.Asexual] }, new RunOptions { Threads = 1 }));
}
