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
            new Thread(args[0] == "sweep" ? SweepOnePoint : EvaluateOnePoint) { IsBackground = true }.Start();
        }
    }

    private static void EvaluateOnePoint() => new Evaluator(simd: SimdWidth.Scalar).Evaluate(new Grid(0.5, 0.5).PointAt(default));

    // One cheap strategy, since the arguments may ask for none of the costly ones.
    private static void SweepOnePoint() =>
        SummaryJson.ToBytes(Sweep.Run(new Grid(0.5, 0.5), new Contest { Strategies = [Strategy.Asexual] }, new RunOptions { Threads = 1 }));
}
