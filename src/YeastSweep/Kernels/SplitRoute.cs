using YeastSweep.Simd;

namespace YeastSweep.Kernels;

/// <summary>
/// Sends each point along one of several routes, chosen by the value of one input: a cost of zero or above, say.
/// </summary>
/// <param name="inputs">All that any branch reads, and <paramref name="key"/>.</param>
/// <param name="outputs">What the whole gives.</param>
/// <param name="key">The input that decides.</param>
/// <param name="branchOf">The branch for a value of that input, from 0 to 63.</param>
/// <param name="routeOf">Makes a branch's route. It is called once, when a point first needs that branch.</param>
internal sealed class SplitRoute(string[] inputs, OutputSpec[] outputs, string key, Func<double, int> branchOf, Func<int, Route> routeOf)
    : Route(inputs, outputs)
{
    private const int MostBranches = 64;

    private readonly Route?[] routes = new Route?[MostBranches];
    private readonly Lock gate = new();

    public override Kernel Create<T>() => new SplitKernel<T>(this, Array.IndexOf(Inputs, key), branchOf);

    private Route RouteOf(int branch)
    {
        lock (gate)
        {
            return routes[branch] ??= routeOf(branch);
        }
    }

    private sealed unsafe class SplitKernel<T>(SplitRoute route, int key, Func<double, int> branchOf) : Kernel
        where T : unmanaged, ILanes<T>
    {
        private readonly Branches<T> branches = new(route, MostBranches, route.RouteOf);
        private readonly int[] branchAt = new int[InputBatch.Capacity], members = new int[InputBatch.Capacity];

        [MethodImpl(AggressiveOptimization)]
        public override (double Sum, int Count) Solve(InputBatch inputs, OutputBatch outputs)
        {
            ulong present = 0;
            for (int i = 0; i < inputs.Count; i++)
            {
                branchAt[i] = inputs.IsFeasible(i) ? branchOf(inputs.Columns[key][i]) : -1;
                present |= branchAt[i] < 0 ? 0 : 1UL << branchAt[i];
            }

            for (; present != 0; present &= present - 1)
            {
                int index = (int)ulong.TrailingZeroCount(present), count = 0;
                for (int i = 0; i < inputs.Count; i++)
                {
                    members[count] = i;
                    count += branchAt[i] == index ? 1 : 0;
                }

                branches.Solve(index, members.AsSpan(0, count), inputs, outputs);
            }

            return LaneSum.OfNumbers<T>(outputs[0], inputs.Count);
        }
    }
}
