using YeastSweep.Simd;
using YeastSweep.Solvers;

namespace YeastSweep.Kernels;

/// <summary>A quick route, and a slower one for the points at which it does not converge.</summary>
/// <param name="quick">The route that every point takes first. Its last output is the status.</param>
/// <param name="fallback">The other, which reads no further input and is made when a point first needs it.</param>
internal sealed class FallbackRoute(Route quick, Lazy<Route> fallback) : Route(quick.Inputs, quick.Outputs)
{
    private const int Stages = 2;

    public override Kernel Create<T>() => new FallbackKernel<T>(new(this, Stages, stage => stage == 0 ? quick : fallback.Value));

    private sealed unsafe class FallbackKernel<T>(Branches<T> stages) : Kernel
        where T : unmanaged, ILanes<T>
    {
        private readonly int[] members = new int[InputBatch.Capacity];

        [MethodImpl(AggressiveOptimization)]
        public override (double Sum, int Count) Solve(InputBatch inputs, OutputBatch outputs)
        {
            double* status = outputs[outputs.Count - 1];
            for (int stage = 0; stage < Stages; stage++)
            {
                int count = 0;
                for (int i = 0; i < inputs.Count; i++)
                {
                    members[count] = i;
                    count += inputs.IsFeasible(i) && (stage == 0 || status[i] == (double)SolveStatus.NotConverged) ? 1 : 0;
                }

                if (count > 0)
                {
                    stages.Solve(stage, members.AsSpan(0, count), inputs, outputs);
                }
            }

            return LaneSum.OfNumbers<T>(outputs[0], inputs.Count);
        }
    }
}
