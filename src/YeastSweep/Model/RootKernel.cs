using System.Diagnostics;
using YeastSweep.Kernels;
using YeastSweep.Simd;

namespace YeastSweep.Model;

/// <summary>A hand-tuned kernel, which reads some of the paper's six parameters as a <see cref="PointBatch"/>.</summary>
internal abstract unsafe class RootKernel : Kernel
{
    private readonly LaneBuffer zeros = new(0);
    private readonly Parameter[] parameterOf;
    private PointBatch points;

    /// <param name="dependsOn">The inputs, which come in the order of <see cref="Parameter"/>. The other parameters are zero.</param>
    protected RootKernel(ParameterSet dependsOn)
    {
        parameterOf = new Parameter[int.PopCount((int)dependsOn)];
        int input = 0;
        foreach (Parameter parameter in Parameters.All)
        {
            points.Set(parameter, Column.Constant(zeros.Pointer));
            if (dependsOn.Has(parameter))
            {
                parameterOf[input++] = parameter;
            }
        }
    }

    /// <summary>The batch by parameter. Only the columns that have changed since the last one are looked up.</summary>
    [MethodImpl(AggressiveInlining)]
    protected ref readonly PointBatch Read(InputBatch inputs)
    {
        Debug.Assert(inputs.Count is > 0 and <= InputBatch.Capacity && inputs.Columns.Length == parameterOf.Length);
        ParameterSet repeated = ParameterSet.All;
        for (uint changed = ~inputs.Repeated & ((1u << parameterOf.Length) - 1); changed != 0; changed &= changed - 1)
        {
            int input = (int)uint.TrailingZeroCount(changed);
            points.Set(parameterOf[input], inputs.Columns[input]);
            repeated &= ~(ParameterSet)(1 << (int)parameterOf[input]);
        }

        (points.Count, points.Repeated) = (inputs.Count, repeated);
        return ref points;
    }
}
