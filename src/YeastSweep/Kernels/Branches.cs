using YeastSweep.Simd;
using YeastSweep.Solvers;

namespace YeastSweep.Kernels;

/// <summary>
/// The kernels of routes that each solve some of a batch's points for a larger route. Inputs and outputs are matched by name.
/// A state that a branch lacks is 0, and a status that it lacks follows from its φ.
/// </summary>
/// <param name="whole">The larger route.</param>
/// <param name="count">The number of branches.</param>
/// <param name="routeOf">Gives a branch's route, when a point first needs it.</param>
internal sealed unsafe class Branches<T>(Route whole, int count, Func<int, Route> routeOf)
    where T : unmanaged, ILanes<T>
{
    private readonly Branch?[] branches = new Branch?[count];
    private readonly LaneBuffer?[] gathered = new LaneBuffer?[whole.Inputs.Length], solved = new LaneBuffer?[whole.Outputs.Length];

    /// <summary>Solves the batch's points at the places <paramref name="members"/> along one branch.</summary>
    public void Solve(int index, ReadOnlySpan<int> members, InputBatch inputs, OutputBatch outputs)
    {
        Branch branch = branches[index] ??= new(whole, routeOf(index));
        Gather(branch, members, inputs, outputs);
        branch.Kernel.Solve(branch.Inputs, branch.Outputs);
        Scatter(branch, members, outputs);
    }

    [MethodImpl(AggressiveOptimization)]
    private void Gather(Branch branch, ReadOnlySpan<int> members, InputBatch inputs, OutputBatch outputs)
    {
        (branch.Inputs.Count, branch.Inputs.Cancellation) = (members.Length, inputs.Cancellation);
        for (int c = 0; c < branch.InputPlaces.Length; c++)
        {
            Column column = inputs.Columns[branch.InputPlaces[c]];
            if (!column.IsConstant)
            {
                LaneBuffer buffer = gathered[branch.InputPlaces[c]] ??= new(InputBatch.Capacity);
                for (int i = 0; i < members.Length; i++)
                {
                    buffer.Pointer[i] = column[members[i]];
                }

                buffer.PadAfter(members.Length);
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
    private void Scatter(Branch branch, ReadOnlySpan<int> members, OutputBatch outputs)
    {
        double* phi = branch.Outputs[0];
        for (int o = 0; o < outputs.Count; o++)
        {
            double* from = branch.OutputPlaces[o] < 0 ? null : branch.Outputs[branch.OutputPlaces[o]], to = outputs[o];
            OutputKind kind = whole.Outputs[o].Kind;
            double ifSolved = kind is OutputKind.State or OutputKind.Status ? 0 : double.NaN;
            double ifFailed = kind == OutputKind.Status ? (double)SolveStatus.NotConverged : double.NaN;
            for (int i = 0; to != null && i < members.Length; i++)
            {
                to[members[i]] = from != null ? from[i] : double.IsNaN(phi[i]) ? ifFailed : ifSolved;
            }
        }
    }

    private sealed class Branch(Route whole, Route route)
    {
        public Kernel Kernel { get; } = route.Create<T>();

        /// <summary>Where each of the branch's inputs stands among those of the whole.</summary>
        public int[] InputPlaces { get; } = Array.ConvertAll(route.Inputs, name => Array.IndexOf(whole.Inputs, name));

        /// <summary>Where each output of the whole stands among the branch's own; −1 if it has none.</summary>
        public int[] OutputPlaces { get; } = Array.ConvertAll(whole.Outputs, output => Array.IndexOf(route.Outputs, output));

        public InputBatch Inputs { get; } = new(route.Inputs.Length);

        public OutputBatch Outputs { get; } = new(route.Outputs.Length);
    }
}
