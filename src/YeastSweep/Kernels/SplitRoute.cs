using YeastSweep.Simd;
using YeastSweep.Solvers;

namespace YeastSweep.Kernels;

/// <summary>
/// Sends each point along one of several routes, chosen by the value of one input: a cost of zero or above, say. Inputs and outputs
/// are matched by name. A state that a branch lacks is 0, and a status that it lacks follows from its φ.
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

    private sealed class Branch(Route whole, Route route, Kernel kernel)
    {
        public Kernel Kernel => kernel;

        /// <summary>Where each of the branch's inputs stands among those of the whole.</summary>
        public int[] InputPlaces { get; } = Array.ConvertAll(route.Inputs, name => Array.IndexOf(whole.Inputs, name));

        /// <summary>Where each output of the whole stands among the branch's own; −1 if it has none.</summary>
        public int[] OutputPlaces { get; } = Array.ConvertAll(whole.Outputs, output => Array.IndexOf(route.Outputs, output));

        public InputBatch Inputs { get; } = new(route.Inputs.Length);

        public OutputBatch Outputs { get; } = new(route.Outputs.Length);
    }

    private sealed unsafe class SplitKernel<T>(SplitRoute route, int key, Func<double, int> branchOf) : Kernel
        where T : unmanaged, ILanes<T>
    {
        private readonly Branch?[] branches = new Branch?[MostBranches];
        private readonly LaneBuffer?[] gathered = new LaneBuffer?[route.Inputs.Length], solved = new LaneBuffer?[route.Outputs.Length];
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

                Branch branch = branches[index] ??= Open(route.RouteOf(index));
                Gather(inputs, outputs, branch, count);
                branch.Kernel.Solve(branch.Inputs, branch.Outputs);
                Scatter(branch, outputs, count);
            }

            return LaneSum.OfNumbers<T>(outputs[0], inputs.Count);
        }

        private Branch Open(Route branch) => new(route, branch, branch.Create<T>());

        [MethodImpl(AggressiveOptimization)]
        private void Gather(InputBatch inputs, OutputBatch outputs, Branch branch, int count)
        {
            (branch.Inputs.Count, branch.Inputs.Cancellation) = (count, inputs.Cancellation);
            for (int c = 0; c < branch.InputPlaces.Length; c++)
            {
                Column column = inputs.Columns[branch.InputPlaces[c]];
                if (!column.IsConstant)
                {
                    LaneBuffer buffer = gathered[branch.InputPlaces[c]] ??= new(InputBatch.Capacity);
                    for (int i = 0; i < count; i++)
                    {
                        buffer.Pointer[i] = column[members[i]];
                    }

                    buffer.PadAfter(count);
                    column = Column.Varying(buffer.Pointer);
                }

                branch.Inputs.Columns[c] = column;
            }

            for (int o = 0; o < outputs.Count; o++)
            {
                if (branch.OutputPlaces[o] >= 0)
                {
                    branch.Outputs[branch.OutputPlaces[o]] = outputs[o] == null ? null : (solved[o] ??= new(InputBatch.Capacity)).Pointer;
                }
            }
        }

        [MethodImpl(AggressiveOptimization)]
        private void Scatter(Branch branch, OutputBatch outputs, int count)
        {
            double* phi = branch.Outputs[0];
            for (int o = 0; o < outputs.Count; o++)
            {
                double* from = branch.OutputPlaces[o] < 0 ? null : branch.Outputs[branch.OutputPlaces[o]], to = outputs[o];
                OutputKind kind = route.Outputs[o].Kind;
                double ifSolved = kind is OutputKind.State or OutputKind.Status ? 0 : double.NaN;
                double ifFailed = kind == OutputKind.Status ? (double)SolveStatus.NotConverged : double.NaN;
                for (int i = 0; to != null && i < count; i++)
                {
                    to[members[i]] = from != null ? from[i] : double.IsNaN(phi[i]) ? ifFailed : ifSolved;
                }
            }
        }
    }
}
