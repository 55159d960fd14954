using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Simd;

namespace YeastSweep.Analysis.Trajectories;

/// <summary>The fractions of one population, with the haploids of types a and α apart.</summary>
internal readonly record struct Mix(double Vv, double Vu, double Uu, double Va, double VAlpha, double Ua, double UAlpha)
{
    private const double SumSlack = 1e-6;

    private static readonly string[] Names = ["vv", "vu", "uu", "v", "u", "va", "valpha", "ua", "ualpha"];

    public static Mix WildType => new(1, 0, 0, 0, 0, 0, 0);

    public double V => Va + VAlpha;

    public double U => Ua + UAlpha;

    public bool IsBalanced => Va == VAlpha && Ua == UAlpha;

    public static Mix Balanced(Population<Scalar> x) => new(x.Vv.Value, x.Vu.Value, x.Uu.Value, x.V.Value / 2, x.V.Value / 2, x.U.Value / 2, x.U.Value / 2);

    /// <summary>Reads a list such as <c>vv=0.9,vu=0.1</c>. A class that is left out is absent; v and u are half of each type.</summary>
    public static Mix Parse(string text, bool matingTypes)
    {
        var given = new Dictionary<string, double>();
        foreach (string item in text.Split(',', StringSplitOptions.TrimEntries))
        {
            if (item.Split('=', StringSplitOptions.TrimEntries) is not [string label, string number] || !AxisParser.TryParseNumber(number, out double value))
            {
                throw new BadInputException($"start must list fractions, like vv=0.9,vu=0.1, but holds {Text.Quote(item)}.");
            }

            label = label.StartsWith("x_", StringComparison.OrdinalIgnoreCase) ? label[2..] : label;
            string name = Text.Choose("class", label.Replace("α", "alpha", StringComparison.Ordinal), Names, known => known);
            string? fault = value is < 0 or > 1 ? $"gives {name} as {Text.Exact(value)}. A fraction must be from 0 to 1"
                : !given.TryAdd(name, value + 0.0) ? $"gives {name} twice. Give it once"
                : !matingTypes && name.EndsWith('a') ? $"gives {name}, which is one mating type. Add --mating-types, or give {name[0]}"
                : null;
            if (fault is not null)
            {
                throw new BadInputException($"start {fault}.");
            }
        }

        double sum = Names.Sum(given.GetValueOrDefault);
        if (Math.Abs(sum - 1) > SumSlack)
        {
            throw new BadInputException($"The fractions of start add up to {Text.Exact(Math.Round(sum, 9))}. Make them add up to 1.");
        }

        double Of(string name) => given.GetValueOrDefault(name) / sum;
        double Typed(string pool, string type) => given.ContainsKey(pool) && given.ContainsKey(pool + type)
            ? throw new BadInputException($"start gives both {pool} and {pool}{type}. Give either the whole or its types.")
            : (Of(pool) / 2) + Of(pool + type);
        return new(Of("vv"), Of("vu"), Of("uu"), Typed("v", "a"), Typed("v", "alpha"), Typed("u", "a"), Typed("u", "alpha"));
    }
}
