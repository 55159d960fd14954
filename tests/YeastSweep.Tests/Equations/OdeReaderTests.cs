using System.Text;
using YeastSweep.Equations;
using YeastSweep.Tests.Support;

namespace YeastSweep.Tests.Equations;

/// <summary>In the cases ";;" stands for a line end. Values that XPPAUT can compute are those of XPPAUT 6.11.</summary>
public class OdeReaderTests
{
    [Theory]
    [InlineData("-2^2", -4)]
    [InlineData("-2*3**2 + 1", -17)]
    [InlineData("8/4/2 - 3 - 4", -6)]
    [InlineData("2*-3 + 2^-1*4 + +1", -3)]
    [InlineData("1.e2 + .5 + 5. + 1E-1*10", 106.5)]
    [InlineData("2^2>3", 1)]
    [InlineData("1|0&0", 1)]
    [InlineData("2*3&1", 1)]
    [InlineData("3>2 & 1<=0", 0)]
    [InlineData("(3!=2) + (2==2) + (2>=2) + (0.5&0.5) + (0|0) + (1>-1)", 5)]
    [InlineData("not(0)*5 + not(0.5)", 5)]
    [InlineData("10*if(0)then(2)else(3)^2", 90)]
    [InlineData("IF (1) THEN (if(0)then(1)else(2)) ELSE (3) + 10", 12)]
    [InlineData("mod(-7,3) + 10*mod(7,-3) + 100*mod(-7,-3) + mod(-6,-3)", -388)]
    [InlineData("heav(0) + 10*heav(-1) + sign(0) + 100*sign(-2)", -99)]
    [InlineData("flr(-1.5) + 10*ceil(1.5) + abs(-3) + max(-1,-2) + min(1,2)", 21)]
    [InlineData("log(10) - ln(10) + log10(100) + exp(0) + sqrt(9)", 6)]
    [InlineData("(atan2(1,-1) + atan(1) + asin(1) + acos(0))/pi", 2)]
    [InlineData("sin(pi/6) + cos(0) + tan(pi/4) + cosh(1) - sinh(1) - exp(-1) + tanh(50)", 3.5)]
    [InlineData("2*Alpha + t", 9)]
    public void Formulas_have_their_values(string formula, double value) =>
        Assert.Equal(value, Interpreter.Evaluate(OdeReader.Formula(formula), _ => 3), 1e-14);

    [Theory]
    [InlineData("par a=1 b=2,,c,;;x'=a+b+c", 0, 3)]
    [InlineData("P a=1;;n b=2;;i X=3;;dX/dt = A+b", 3, 3)]
    [InlineData("params a = -1.5e0; b=+2 # rates, b=7;;x' = a*b # a note", 0, -3)]
    [InlineData("x'=x;;init x=2;;x(0)=-3", -3, -3)]
    [InlineData("x'=1;;x(0) = 2*k;;k=a+1;;par a=3", 8, 1)]
    [InlineData("x'=a;;a=b+1;;!b=c*2;;par c=2", 0, 5)]
    [InlineData("x'=f(2);;f(t)=t*3+g(1);;g(z)=t+y;;par y=7", 0, 13.5)]
    [InlineData("x'=f(2, 5);;f(x, a) = x*a*k;;k=3;;par a=1", 0, 30)]
    [InlineData("x'=1+\\;;2+al\\ # on;;pha;;par alpha=4", 0, 7)]
    [InlineData("# x'=1+\\;;2;;\" quoted {a=1};;% note;;# \\alpha;;;;x'=4;;d;;junk [", 0, 4)]
    [InlineData("x'=ceil(1);;ceil(y)=7;;set s {x=3};;bdry x-1;;only x;;@ meth=cvode, t0=0, xlab=µ", 0, 7)]
    [InlineData("par k'=2, k\"=3, _j.0=5 % rates;;_v=k'+10*k\";;----;;x'=_v*_j.0;;x(0)=2;", 2, 160)]
    [InlineData("p =2;;d=3;;x'=p*d", 0, 6)]
    public void Statements_have_their_meanings(string text, double start, double rate)
    {
        OdeModel model = Read(text);
        StateVariable x = Assert.Single(model.States);
        double Default(string name) => model.Parameters.Single(parameter => parameter.Name == name).Default;
        double[] values = new double[2];
        new Interpreter([x.Start, x.Rate], ["x"], Default).Evaluate(0.5, [start], values);
        Assert.Equal([start, rate], values);
    }

    [Fact]
    public void Fitness_and_other_aux_values_and_options_are_kept_apart()
    {
        OdeModel model = Read("par k=2;;x'=k;;aux Fitness=x;;aux k=k;;aux P.E=1.5;;@ TOTAL=40 dt=.01,xp=x");
        Assert.Equal(("x", 40, 0.01), (model.Fitness!.Name, model.Total!.Value, model.Step!.Value));
        Assert.Equal(["k", "p_e"], model.Auxiliaries.Select(aux => aux.Name));
        Assert.Empty(model.Notes);
        OdeModel repeats = Read("par k'=1,k''=2;;x'=1;;aux x=2*x;;aux x=3*x;;@ fold=x");
        Assert.Equal(["k_prime", "k_prime2"], repeats.Parameters.Select(parameter => parameter.Name));
        Assert.Equal(["x_2", "x_3"], repeats.Auxiliaries.Select(aux => aux.Name));
        Assert.Equal(3, repeats.Notes.Length);
        Assert.Contains("line 2", Assert.Single(Read("x'=1;;x(0)=1/2").Notes));
        OdeModel inBoth = Read("par k=2;;x'=1;;x(0)=k;;init x=2");
        Assert.Equal(("k", 0), (inBoth.States[0].Start.Name, inBoth.Notes.Length));
    }

    [Theory]
    [InlineData("x'=a*b>5", "1, column 7", "as a*(b>5), not as (a*b)>5")]
    [InlineData("x'=1+a^b^c", "1, column 9", "as (a^b)^c, not as a^(b^c)")]
    [InlineData("x'=x>a+1", "1, column 7", "as (x>a)+1, not as x>(a+1)")]
    [InlineData("x'=-x<1", "1, column 6", "as -(x<1), not as (-x)<1")]
    [InlineData("x'=0<x<1", "1, column 7", "as (0<x)<1, not as (0<x)&(x<1)")]
    [InlineData("x'=x>a^2", "1, column 7", "as (x>a)^2")]
    [InlineData("x'=1+1&0", "1, column 7", "as 1+(1&0)")]
    [InlineData("x'=not(x)>3", "1, column 10", "as not((x)>3)")]
    [InlineData("x'=x&not(x)", "1, column 6", "(not(x))")]
    [InlineData("par alpha=1;;x'=1+\\;;  alpah", "3, column 3", "Did you mean 'alpha'")]
    [InlineData("x'=sqr(x)", "1, column 4", "Did you mean 'sqrt'")]
    [InlineData("x'=2x", "1, column 5", "'*'")]
    [InlineData("x'=x(1-x)", "1, column 4", "no function")]
    [InlineData("x'=(1+x", "1, column 8", "Expected ')'")]
    [InlineData("x'=1+x)", "1, column 7", "closes nothing")]
    [InlineData("x'=1+", "1, column 6", "backslash")]
    [InlineData("x'=max(1,)", "1, column 10", "Expected a number")]
    [InlineData("x'=max(1,2,3)", "1, column 4", "takes 2 arguments")]
    [InlineData("x'=if(x)then(1)", "1, column 16", "'else'")]
    [InlineData("x'=1e999", "1, column 4", "no number")]
    [InlineData("x'=1.2.3", "1, column 4", "no number")]
    [InlineData("x'=\u2212x", "1, column 4", "U+2212")]
    [InlineData("x'=\u001b[2J", "1, column 4", "character (U+001B)")]
    [InlineData("x''=1", "1, column 3", "v' = -x")]
    [InlineData("x'=1;;x (0)=1", "2, column 2", "Remove the space")]
    [InlineData("x'=1;;x(0)= -1", "2, column 6", "Remove the space")]
    [InlineData("x'=1;;x(0)=1/4;;init x=1", "3, column 6", "gives 0.25")]
    [InlineData("par a= 1", "1, column 7", "Remove the space")]
    [InlineData("par a=1/2", "1, column 7", "!a=")]
    [InlineData("par a=1d-3", "1, column 7", "plain number")]
    [InlineData("par a=0,5", "1, column 9", "Expected a name")]
    [InlineData("par a=1,A=2", "1, column 9", "twice")]
    [InlineData("par ../a=1", "1, column 5", "Expected a name")]
    [InlineData("par t=1", "1, column 5", "another name")]
    [InlineData("x'=1;;aux fitness=2;;aux fitness=x", "3, column 5", "twice")]
    [InlineData("par k_prime=1, k'=2", "1, column 16", "Rename")]
    [InlineData("x'=1;;y'=x'", "2, column 4", "x' = rate")]
    [InlineData("2;;variables x=1", "1, column 1", "old format")]
    [InlineData("x'=1;;aux a/b=2", "2, column 6", "Expected '='")]
    [InlineData("vv'=1;;init vw=1", "2, column 6", "Did you mean 'vv'")]
    [InlineData("x'=a;;a=f(1);;b=2;;f(y)=b", "4, column 6", "Move 'b' above")]
    [InlineData("x'=a;;a=a+1", "2, column 3", "by itself")]
    [InlineData("x'=a;;!a=x", "2, column 4", "Remove the '!'")]
    [InlineData("x'=a;;b=1;;!a=b", "3, column 4", "both or neither")]
    [InlineData("x'=1;;a=t;;x(0)=a", "3, column 6", "parameters alone")]
    [InlineData("x'=f(1);;f(y)=f(y)", "2, column 6", "calls itself")]
    [InlineData("# \\alpha;;x'=1", "1, column 3", "drop the next line")]
    [InlineData("x'=1\\2", "1, column 5", "'/'")]
    [InlineData("ax y=1", "1, column 1", "Did you mean 'aux'")]
    [InlineData("x'=delay(x,1)", "1, column 4", "Delays ('delay')")]
    [InlineData("global 1 x-1 {x=0}", "1, column 1", "Events ('global')")]
    [InlineData("wiener w", "1, column 1", "Noise")]
    [InlineData("x'=ran(1)", "1, column 4", "Noise")]
    [InlineData("markov z 2", "1, column 1", "Markov")]
    [InlineData("x(t+1)=x", "1, column 1", "Maps")]
    [InlineData("x'=x;;@ total=5,METH=Discrete", "2, column 11", "Maps")]
    [InlineData("table w w.tab", "1, column 1", "Tables")]
    [InlineData("x[1..4]'=1", "1, column 2", "Arrays")]
    [InlineData("%[1..4]", "1, column 2", "Arrays")]
    [InlineData("u(t)=int{exp(-t)#u}", "1, column 6", "Integrals")]
    [InlineData("0=x-1", "1, column 1", "Algebraic")]
    [InlineData("@ xp=x t0=1", "1, column 8", "t0")]
    [InlineData("@ dt=-1", "1, column 3", "forwards")]
    [InlineData("#include other.ode", "1, column 1", "Paste")]
    public void Faults_are_refused_by_place_and_cure(string text, string place, string words)
    {
        string message = Assert.Throws<BadInputException>(() => Read(text)).Message;
        Assert.StartsWith($"m.ode, line {place}: ", message);
        Assert.Contains(words, message);
    }

    [Fact]
    public void Sizes_past_the_limits_are_refused_and_those_within_are_read()
    {
        static string Lines(int count, Func<int, string> line) => string.Join(";;", Enumerable.Range(0, count).Select(line));
        static string Nested(int depth) => $"x'={string.Concat(Enumerable.Repeat("sin(-", depth))}x{new string(')', depth)}";
        Assert.Equal(64, Read(Lines(64, i => $"x{i}'=1")).States.Length);
        Assert.Single(Read(Nested(64)).States);
        Assert.Single(Read("x'=" + new string('-', 19_000) + "x").States);
        Assert.Single(Read("a0=x;;" + Lines(9000, i => $"a{i + 1}=a{i}*a{i}") + ";;x'=a9000").States);
        Assert.Contains("500", Assert.Throws<BadInputException>(() => OdeReader.Formula(new string('-', 500) + "x")).Message);
        (string Text, string Words)[] cases =
        [
            (Lines(65, i => $"x{i}'=1"), "64 states"),
            (Lines(64, i => $"x{i}'=a4000;;s{i + 1}=s{i}+x{i}") + ";;!s0=0;;a0=s64;;" + Lines(4000, i => $"a{i + 1}=-a{i}"), "200,000"),
            (Nested(65), "nested"),
            ("x'=f40(x);;f0(y)=y;;" + Lines(40, i => $"f{i + 1}(y)=f{i}(y)+f{i}(y)"), "50,000"),
            ("x'=f99(x);;f0(y)=y;;" + Lines(99, i => $"f{i + 1}(y)=f{i}(y)"), "nested"),
            ("x'=" + new string('-', 30_000), "20,000"),
            (new string('#', 1_100_000), "1 MB"),
            (new string('x', 33) + "'=1", "32"),
            ("", "no differential equation"),
        ];
        Assert.All(cases, item => Assert.Contains(item.Words, Assert.Throws<BadInputException>(() => Read(item.Text)).Message));
    }

    [Fact]
    public void Every_encoding_and_line_end_gives_the_same_text()
    {
        const string Model = "# µ is the rate\npar\tmu=1\nx'=-mu*\\\n  x\n";
        using var folder = new TempFolder();
        string path = folder["m.ode"];
        foreach (Encoding encoding in (Encoding[])[Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.Latin1])
        {
            foreach (string end in (string[])["\n", "\r\n", "\r"])
            {
                File.WriteAllText(path, Model.Replace("\n", end), encoding);
                Assert.Equal(Model, ModelFile.Read(path));
            }
        }
    }

    [Fact]
    public void Damaged_models_are_read_or_refused_and_their_names_stay_plain()
    {
        const string Model = "par a=1, b=2e-3\nnumber c=3\ninit x=1\n!d=a*b\nf(u,v)=if(u>v)then(u^2)else(-v)\ns=x+y\nx'=f(x,d)-\\\n s\n" +
            "dy/dt=mod(t,c)\ny(0)=a\naux fitness=s # note\n@ total=5,dt=.1\ndone\n";
        string[] pieces =
            [.. "()[]{},=!'\"#%@\\/*^<>&|+-.;e0tdx \t\n\r\0\u00A0\uFEFF\uD800α".Select(c => $"{c}"), "if", "not", "aux ", "par ", "f("];
        var random = new Random(1);
        int read = 0;
        for (int i = 0; i < 6000; i++)
        {
            string text = Model;
            for (int edits = random.Next(1, 4); edits > 0; edits--)
            {
                int at = random.Next(text.Length + 1);
                int cut = Math.Min(text.Length - at, random.Next(20) == 0 ? random.Next(200) : random.Next(2));
                text = text.Remove(at, cut).Insert(at, random.Next(4) == 0 ? "" : pieces[random.Next(pieces.Length)]);
            }

            try
            {
                OdeModel model = OdeReader.Read(text, "m.ode");
                IEnumerable<string> names =
                    model.States.Select(x => x.Name).Concat(model.Parameters.Select(x => x.Name))
                        .Concat(model.Auxiliaries.Select(x => x.Name));
                Assert.All(names, name => Assert.Matches(@"\A[a-z][a-z0-9_]*\z", name));
                read++;
            }
            catch (BadInputException error)
            {
                Assert.Matches(@"\Am\.ode(, line \d+, column \d+:| has no) \P{C}+\z", error.Message);
            }
        }

        Assert.InRange(read, 300, 3000);
    }

    [Fact]
    public void Any_words_are_a_formula_or_are_refused_by_column()
    {
        string[] words =
            [.. "a b' 2 1e3 . e ( ( ) ) , + - * / ^ ** < >= == & | not if( )then( )else( max( sin( = [ \\ # α".Split(' '), " "];
        var random = new Random(2);
        int read = 0;
        for (int i = 0; i < 5000; i++)
        {
            try
            {
                Interpreter.Evaluate(OdeReader.Formula(string.Concat(random.GetItems(words, random.Next(7)))), _ => 1);
                read++;
            }
            catch (BadInputException error)
            {
                Assert.Matches(@"\AThe formula .*, column \d+: \P{C}+\z", error.Message);
            }
        }

        Assert.InRange(read, 100, 2000);
    }

    private static OdeModel Read(string text) => OdeReader.Read(text.Replace(";;", "\n"), "m.ode");
}
