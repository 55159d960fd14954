using YeastSweep.Kernels;
using YeastSweep.Simd;

namespace YeastSweep.Model;

/// <summary>Presents a <see cref="RootKernel"/> by the names of its inputs and outputs.</summary>
internal sealed class RootRoute : Route
{
    private readonly ILaneFactory<RootKernel> factory;

    public RootRoute(ParameterSet dependsOn, OutputSpec[] outputs, ILaneFactory<RootKernel> factory)
        : base(NamesOf(dependsOn), outputs)
    {
        this.factory = factory;
        Conditions = dependsOn.Has(Parameter.R12) ? [Parameters.Recombination] : [];
    }

    public override Kernel Create<T>() => new Adapter(this, factory.Create<T>());

    private static string[] NamesOf(ParameterSet set)
    {
        var names = new List<string>();
        foreach (Parameter parameter in Parameters.All)
        {
            if (set.Has(parameter))
            {
                names.Add(parameter.Name());
            }
        }

        return [.. names];
    }

    private sealed unsafe class Adapter : Kernel
    {
        private readonly RootKernel kernel;
        private readonly LaneBuffer zeros = new(0);
        private readonly int[] inputPlaces, outputPlaces;
        private PointBatch points;

        public Adapter(Route route, RootKernel kernel)
        {
            this.kernel = kernel;
            (inputPlaces, outputPlaces) = (new int[route.Inputs.Length], new int[route.Outputs.Length]);
            for (int i = 0; i < inputPlaces.Length; i++)
            {
                inputPlaces[i] = Array.FindIndex(Parameters.Paper, spec => spec.Name == route.Inputs[i]);
            }

            for (int o = 0; o < outputPlaces.Length; o++)
            {
                outputPlaces[o] = Array.IndexOf(Model.Outputs.Specs, route.Outputs[o]);
            }

            foreach (Parameter parameter in Parameters.All)
            {
                points.Set(parameter, Column.Constant(zeros.Pointer));
            }
        }

        [MethodImpl(AggressiveOptimization)]
        public override (double Sum, int Count) Solve(InputBatch inputs, OutputBatch outputs)
        {
            (points.Count, points.Repeated) = (inputs.Count, ParameterSet.All);
            for (uint changed = ~inputs.Repeated & ((1u << inputPlaces.Length) - 1); changed != 0; changed &= changed - 1)
            {
                int input = (int)uint.TrailingZeroCount(changed), place = inputPlaces[input];
                points.Set((Parameter)place, inputs.Columns[input]);
                points.Repeated &= ~(ParameterSet)(1 << place);
            }

            ResultBatch results = default;
            for (int o = 0; o < outputPlaces.Length; o++)
            {
                results[(Output)outputPlaces[o]] = outputs[o];
            }

            return kernel.Solve(points, results);
        }
    }
}
