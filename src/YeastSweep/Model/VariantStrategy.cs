using YeastSweep.Equations;
using YeastSweep.Kernels;

namespace YeastSweep.Model;

/// <summary>A strategy under another name, with some parameters fixed or tied. It runs on the kernels of its base.</summary>
internal sealed class VariantStrategy(string name, Strategy original, TiedParameter[] settings) : Strategy(name, name)
{
    internal override Strategy Base => original;

    internal override TiedParameter[] Settings => settings;

    internal override ParameterSpec[] Parameters => original.Parameters;

    internal override string? ModelText => original.ModelText;

    internal override string Definition =>
        $"{Name}={(ModelText is null ? original.Name : ModelName)}"
        + (settings.Length == 0 ? "" : $"({string.Join<TiedParameter>(',', settings)})");

    internal override bool HasFitness => original.HasFitness;

    internal override Route RouteFor(Question question) => original.RouteFor(question);

    internal override OdeModel ModelAt(Question question, Func<string, double> valueOf) => original.ModelAt(question, valueOf);

    internal override Expr? Implied(string parameter, Func<string, bool> gives) => original.Implied(parameter, gives);

    internal override Condition[] ConditionsFor(Question question) => original.ConditionsFor(question);
}
