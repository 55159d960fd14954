using YeastSweep.Kernels;
using YeastSweep.Simd;

namespace YeastSweep.Model;

/// <summary>The route of a <see cref="RootKernel"/>.</summary>
internal sealed class RootRoute : Route
{
    private readonly ILaneFactory<RootKernel> factory;

    public RootRoute(ParameterSet dependsOn, OutputSpec[] outputs, ILaneFactory<RootKernel> factory)
        : base(NamesOf(dependsOn), outputs)
    {
        this.factory = factory;
        Conditions = dependsOn.Has(Parameter.R12) ? [Parameters.Recombination] : [];
    }

    public override Kernel Create<T>() => factory.Create<T>();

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
}
