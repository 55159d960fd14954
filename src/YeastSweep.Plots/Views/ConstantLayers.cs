using YeastSweep.Plots.Drawing;
using YeastSweep.Plots.Reading;
using YeastSweep.Solvers;
using YeastSweep.Sweeps;

namespace YeastSweep.Plots.Views;

/// <summary>Leaves out the layers that would be panels of one colour, or flat curves, and gives their values in the caption.</summary>
internal static class ConstantLayers
{
    // A fraction that varies by less than this is the solver's error.
    private const double FractionNoise = 1e-7;

    /// <returns>The layers that are worth drawing, or all of them if none is.</returns>
    public static (Layer Layer, Field Field)[] LeaveOut(Scene scene, IEnumerable<(Layer Layer, Field Field)> layers)
    {
        (Layer Layer, Field Field)[] all = [.. layers.Where(each => !each.Layer.IsOptional || each.Field.Has(Field.Value))];
        ILookup<string?, (Layer Layer, Field Field)> byValue = all.ToLookup(each => all.Length > 1 ? ValueOf(scene, each.Field) : null);
        if (!byValue.Contains(null))
        {
            return all;
        }

        foreach (var alike in byValue.Where(group => group.Key is not null))
        {
            IEnumerable<string> names = alike.GroupBy(each => each.Layer.Group, each => each.Layer.Label).Select(labels =>
                labels.Key is null ? Notation.List(labels)
                : scene.HasOneLabel ? labels.Key
                : $"{labels.Key} ({string.Join(", ", labels)})");
            scene.View.Notes.AddRange(Notation.Sentence($"Left out, as {alike.Key} throughout:", names));
        }

        return [.. byValue[null]];
    }

    /// <summary>All that a field has to say, if a word or a number says it; otherwise null.</summary>
    private static string? ValueOf(Scene scene, Field field)
    {
        (Subject subject, Shown show) = (scene.Subject, scene.Request.Show);
        bool curvesOfStates = scene.View.X is not null && show == Shown.Fractions;
        if (!(scene.IsMap || curvesOfStates) || field.Codes.Any(Field.IsUnsolved))
        {
            return null;
        }

        if (scene.IsMap && scene.View.Overlay is not null)
        {
            return field.Values.Any(value => value > subject.Level + scene.Plan.Contest.ResolvedTie) ? null : "not ahead";
        }

        if (!subject.HasValues)
        {
            return show == Shown.Status && field.Codes.All(code => code is (uint)SolveStatus.Solved or WinnerCode.Infeasible)
                ? "solved"
                : null;
        }

        (double low, double high) = Values.Extent([field], Spacing.Linear);
        double noise = subject.IsShare ? FractionNoise : show == Shown.Fractions ? scene.Plan.Contest.Solver.AbsoluteTolerance : 0;
        bool isConstant = low <= high && high - low <= Math.Max(noise, 1e-9 * Math.Abs(high))
            && !field.Codes.Any(code => code is Field.AlwaysWins or Field.NeverWins or Field.Tie);

        // Among curves that share a panel, only one along zero is in the way.
        return !isConstant ? null : Math.Abs(high) <= noise ? "0" : scene.IsMap || subject.HasUnlikeGroups ? Notation.Number(high) : null;
    }
}
