using YeastSweep.Tests.Support;

namespace YeastSweep.Tests.Cli;

/// <summary>Which columns of a table give parameters, and which are only carried through.</summary>
public sealed class TableColumnTests : IDisposable
{
    private readonly ModelFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("K,label\n3,a", "", 3)]
    [InlineData("k,label\n3,x", "", 3)]
    [InlineData("A title\np;k\n9;0,5", "", 0.5)]
    [InlineData("half\n4", "--set k=2*half", 8)]
    [InlineData("x,t\n7,0", "", 7)]
    public void A_column_gives_a_models_parameter_or_start(string table, string options, double phi) =>
        Assert.Equal(phi, Evaluate(table, $"--strategies @/relax.ode {options}").Succeeds().Column("phi_relax")[0], 1e-8);

    [Fact]
    public void A_heading_goes_to_the_parameter_that_is_spelt_like_it()
    {
        folder.Write("own.ode", "par k1=0, k_1=0, t_end=0, mu=0\nx' = k1 + 10*k_1 + 100*t_end + 1000*mu - x\naux fitness=x\n");

        Outcome outcome = Evaluate("k_1,k1,t_end,mu,p,alpha\n2,1,3,4,0.5,1", "--strategies @/own.ode,selective").Succeeds();

        Assert.Equal(4321, outcome.Column("phi_own")[0], 1e-6);
        Assert.Equal([0.5], outcome.Column("phi_selective"));
    }

    [Theory]
    [InlineData("--strategies selective", 1)]
    [InlineData("--strategies selective --columns Chromosomes", 2)]
    [InlineData("--strategies selective,mixed", 2)]
    public void Among_the_papers_five_a_later_parameter_is_a_label_unless_it_is_asked_for(string options, int pairs)
    {
        Outcome outcome = Evaluate("p,alpha,chromosomes\n0.64,0.5,2", options).Succeeds();

        // Selective mating gives 2((1 + e)/2)^n − 1, with e the nth root of p.
        Assert.Equal(pairs == 1 ? 0.64 : 0.62, outcome.Column("phi_selective")[0], 1e-14);
        Assert.Equal(pairs == 1, outcome.Error.Contains("as a label. To read it as the parameter, add --columns chromosomes"));
    }

    [Fact]
    public void Labels_may_hold_any_text() => Assert.StartsWith(
        "p,alpha,period,sex,v,phi_selective\n0.5,1,spring,F,x,0.5\n",
        Evaluate("p,alpha,period,sex,v\n0.5,1,spring,F,x", "--strategies selective --fields phi").Succeeds().Out);

    [Theory]
    [InlineData("p,alpha,sex\n1,1,0.5", "--strategies m=mixed(sex=0)", "every strategy that has sex sets it itself")]
    [InlineData("k,ratee\n1,1", "--strategies @/relax.ode", "rate takes its default")]
    [InlineData("k,cost\n1,1", "--strategies @/relax.ode", "no competing strategy has that parameter")]
    [InlineData("k,x\n1,1", "--strategies @/relax.ode", "x is read as the start")]
    public void A_column_that_may_not_do_what_was_meant_gets_a_note(string table, string options, string note) =>
        Assert.Contains(note, Evaluate(table, options).Succeeds().Error);

    [Theory]
    [InlineData("p,alpha,chromosomes\n1,1,2\n1,1,2.5", "--strategies mixed", "line 3: chromosomes must be a whole number")]
    [InlineData("p,alpha\n1,1", "--columns chromosomes", "no such column")]
    [InlineData("p,alpha,beta\n1,1,1", "--beta alpha", "beta is both a column and a flag")]
    [InlineData("mu,alpha\n1,1", "--p 1", "mu is both a column and a flag")]
    [InlineData("p,alpha\n1,1", "--t-end 0:1:3", "--t-end takes one value")]
    [InlineData(
        "a,b\n1,1", "--strategies @/relax.ode", "names no parameter. A table needs a header that names its columns, such as k,rate")]
    [InlineData("k;rate\n1,234;1", "--strategies @/relax.ode", "'1,234' is ambiguous")]
    public void A_column_that_cannot_be_read_is_refused(string table, string options, string cause) =>
        Evaluate(table, options).IsRefused(cause);

    private Outcome Evaluate(string table, string options)
    {
        folder.Write("points.csv", table);
        return folder.Run($"evaluate @/points.csv {options}".TrimEnd());
    }
}
