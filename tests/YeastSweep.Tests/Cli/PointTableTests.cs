using System.Globalization;
using System.Text;
using CsCheck;
using YeastSweep.Tests.Support;

namespace YeastSweep.Tests.Cli;

public class PointTableTests
{
    private const string Clean = "strain,p,alpha,cost\nMüller,0.5,0.25,0\nÉté,0.75,1,0\n";

    // At zero cost selective mating gives p, and selective selfing p².
    private const string Options = "evaluate - --strategies selective,selfing_selective --fields phi";
    private const string Expected =
        "strain,p,alpha,cost,phi_selective,phi_selfing_selective\nMüller,0.5,0.25,0,0.5,0.25\nÉté,0.75,1,0,0.75,0.5625\n";

    public static TheoryData<string> Layouts =>
    [
        Clean,
        Clean.TrimEnd(),
        Clean.ReplaceLineEndings("\r\n"),
        Clean.ReplaceLineEndings("\r"),
        Clean.Replace(',', ';'),
        Clean.Replace(',', '\t'),
        Clean.Replace(",", "   "),
        Clean.Replace(',', ';').Replace('.', ','),
        Clean.Replace(',', '\t').Replace('.', ','),
        Clean.Replace("0.5", "\"0,5\"").Replace("0.25", " \"0,25\" "),
        Clean.Replace("p,alpha,cost", "P,ALPHA,Cost"),
        Clean.Replace("alpha", "α"),
        Clean.Replace(",", " ,\u00A0"),
        Clean.Replace("\n", ",\n\n,,,\n"),
        Clean.Replace("0.5", "50 %").Replace("0.25", "2.5E−01").Replace("0.75", "3/4"),
        Clean.Replace("0.75", "０．７５"),
        "My 5\" plates; p and alpha\n\nExported,2024\n" + Clean,
        "Scan of,p,alpha\n" + Clean,
        "sep=;\n" + Clean.Replace(',', ';'),
        "# " + Clean + "# The end\n",
        "% Model: yeast.mph\n%  " + Clean.Replace(',', ' ').Replace("Été", "% mutator 0.8 0.5 0\nÉté"),
        "%" + Clean.Replace("Été", "# mutator,0.8,0.5,0\nÉté"),
        " ! " + Clean.Replace("0.5", "5.0D-1").Replace("0.25", "2.5*^-1").Replace(",", "  "),
    ];

    public static TheoryData<byte[]> Encodings =>
    [
        Encoding.UTF8.GetBytes("\uFEFF" + Clean),
        Encoding.Unicode.GetBytes("\uFEFF" + Clean),
        Encoding.Unicode.GetBytes(Clean),
        Encoding.BigEndianUnicode.GetBytes("\uFEFF" + Clean),
        Encoding.BigEndianUnicode.GetBytes(Clean),
        Encoding.UTF32.GetBytes("\uFEFF" + Clean),
        Encoding.Latin1.GetBytes(Clean),
    ];

    [Theory]
    [MemberData(nameof(Layouts))]
    public void Every_layout_gives_the_same_table(string table) => Assert.Equal(Expected, Evaluate(table).Succeeds().Out);

    [Theory]
    [MemberData(nameof(Encodings))]
    public void Every_encoding_gives_the_same_table(byte[] table) =>
        Assert.Equal(Expected, Command.Run(Options.Split(' '), table).Succeeds().Out);

    [Fact]
    public void Text_is_decoded_whole_across_reads_and_a_late_legacy_byte_is_understood()
    {
        string text = string.Concat(Enumerable.Repeat("aé€🧬", 20_000));
        using var reader = new UserText("text", new MemoryStream([.. Encoding.UTF8.GetBytes(text), 0x80, 0xE9]));

        Assert.Equal(text + "€é", reader.Take(3) + reader.Take(70_001) + reader.Take(1 << 20));
        Assert.True(reader.UsedLegacyEncoding);
    }

    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    public void The_locale_changes_nothing(string name)
    {
        CultureInfo usual = CultureInfo.CurrentCulture;
        const string Point = "evaluate --mu 0.002 --alpha 0.5 --cost 1234.5 --fields PHI,WINNER,FRACTIONS --strategies SELECTIVE";
        string point = Command.Run(Point).Succeeds().Out;
        try
        {
            CultureInfo.CurrentCulture =
                new CultureInfo(name) { NumberFormat = { NumberDecimalSeparator = ",", NumberGroupSeparator = "." } };

            Assert.Equal(Expected, Evaluate(Clean).Out);
            Assert.Equal(point, Command.Run(Point).Out);
        }
        finally
        {
            CultureInfo.CurrentCulture = usual;
        }
    }

    [Theory]
    [InlineData("0,5;1;1,234", 1.234)]
    [InlineData("0.5;1;1.234", 1.234)]
    [InlineData("1;1;1,234\n0,5;1;2", 1.234)]
    [InlineData("1;1;0,234", 0.234)]
    [InlineData("0,5;1;1.234,5", 1234.5)]
    [InlineData("0,5;1;1\u00A0234,5", 1234.5)]
    [InlineData("0.5;1;1,234.5", 1234.5)]
    [InlineData("0.5;1;1,234,567", 1234567)]
    public void The_rest_of_a_table_settles_what_a_mark_means(string rows, double cost) =>
        Assert.Equal(cost, Evaluate("p;alpha;cost\n" + rows).Succeeds().Column("cost")[0]);

    [Theory]
    [InlineData("% p alpha cost measured\n0.9 0.5 0.1 0.62")]
    [InlineData("// p alpha cost measured\n0.9 0.5 0.1 0.62")]
    [InlineData("! p alpha cost\n0.9 0.5 0.1\n! p alpha cost\n! alpha and p were measured")]
    [InlineData("'cost' 'p' 'alpha' 'note'\n'1' 0.1 0.9 0.5 ''")]
    [InlineData("'p' 'alpha' 'cost'\n'1' 0.9 0.5 0.1")]
    [InlineData("'p','alpha','cost'\n'wild type',0.9,0.5,0.1")]
    [InlineData("'id'\t'p'\t'alpha'\t'cost'\n'1'\t0.3\t0.9\t0.5\t0.1")]
    [InlineData("'','p','alpha','cost'\n'1',0.9,0.5,0.1")]
    [InlineData("'note' 'p' 'alpha' 'cost'\n'' 0.9 0.5 0.1")]
    [InlineData("p,alpha,cost\n0.9,0.5,1.0D-1")]
    [InlineData("p,alpha,cost\n0.9,0.5,1.*^-1")]
    [InlineData("strain,p,alpha,cost\n# mutator,0.8,0.5,0\n#7,0.9,0.5,0.1")]
    public void Other_programs_tables_keep_each_cell_under_its_name(string table)
    {
        Outcome outcome = Command.Run(["evaluate", "-"], Encoding.UTF8.GetBytes(table.Replace('\'', '"'))).Succeeds();

        Assert.Equal(0.5489754562527678, Assert.Single(outcome.Column("phi_random")), 1e-15);
    }

    [Theory]
    [InlineData("p,alpha,cost,note\n0.9,0.5,0,1,", "line 2: the row has 5 cells, but the header names 4")]
    [InlineData("p,alpha,cost,\n0.9,0.5,0,1", "line 2: the row has 4 cells, but the header names 3")]
    [InlineData("p,alpha,cost,measured\n0.9,0.1,0.62", "line 2: the row has 3 cells, but the header names 4")]
    [InlineData("// p alpha cost\n0.9 0.5 0.1 0.62", "line 2: the row has 4 cells, but the header names 3")]
    [InlineData("# p alpha cost\n0.9 0.5 0.1\n# cost p alpha\n0.1 0.9 0.5", "line 3: this second header has the columns in another")]
    [InlineData("p,alpha\n0.9,0.5\n% alpha, p\n0.5,0.9", "line 3: this second header")]
    [InlineData("p alpha cost\n1 0.9 0.5 0.1", "line 2: the row has 4 cells")]
    [InlineData("'strain','p','alpha','cost'\n'wt',0.9,0.5,0,1", "line 2: the row has 5 cells")]
    [InlineData("'p','alpha'\n'1','0.5','0.1'", "line 2: the row has 3 cells")]
    [InlineData("'p' 'alpha' 'note'\n'1' 0.9 0.5 ''\n0.9 0.5 1", "line 3: the row has 3 cells")]
    [InlineData("p,alpha\n# 5' plates\n1,1\n# 6' plates\n0,0", "line 2: the cell '# 5\" plates' has a stray quote")]
    public void A_row_that_does_not_line_up_is_refused(string table, string cause) => Evaluate(table.Replace('\'', '"')).IsRefused(cause);

    [Theory]
    [InlineData("strain,p,alpha\n# mutator,0.8,0.5\nwt,0.7,0.5", "skipped as comments, the first on line 2")]
    [InlineData("p,alpha,time\n1,1,1", "If it holds end times, name it t")]
    [InlineData("p,alpha,t.end\n1,1,1", "If it holds end times, name it t")]
    [InlineData("p,alpha,t_max\n1,1,1", "If it holds end times, name it t")]
    [InlineData("p,alpha,EndTime (h)\n1,1,1", "If it holds end times, name it t")]
    [InlineData("p,alpha,r14\n1,1,1", "r14 = 1 - r12 - r13")]
    public void What_is_passed_over_gets_a_note(string table, string note) => Assert.Contains(note, Evaluate(table).Succeeds().Error);

    [Theory]
    [InlineData("p;alpha;cost\n0,5;1;1.234", "line 2: '1.234' is ambiguous")]
    [InlineData("p;alpha;cost\n1;1;1.234", "line 2: '1.234' is ambiguous")]
    [InlineData("p,alpha,cost\n0.5,1,\"1,234\"", "Write 1,2340 for decimals, or 1234 for thousands")]
    [InlineData("p,alpha\n0,5,0,25", "line 2: the row has 4 cells, but the header names 2")]
    [InlineData("Title\n\np,alpha,note\n1,1,\"two\nlines\"\n\n2,1,x", "line 7: p must be from 0 to 1, but is 2")]
    [InlineData("p,alpha\r\n1,1\r\n\r\n1,NaN\r\n", "line 4: alpha is 'NaN', which is not a finite number")]
    [InlineData("p,alpha\n#N/A,1", "line 2: p is '#N/A'")]
    [InlineData("p,alpha,cost\n1,1,", "line 2: cost has no value")]
    [InlineData("p,alpha,t\n1,1,-1", "line 2: t-end must be from 0")]
    [InlineData("p,alpha,note\n1,1,5\" plate\n0,0,6\" plate", "line 2: the cell '5\" plate' has a stray quote")]
    [InlineData("p,alpha,note\n1,1,\"open\n0,0,x", "line 2: the cell '\"open' has a stray quote")]
    [InlineData("p,alpha,α\n1,1,1", "line 1: the columns 'alpha' and 'α' give the same parameter")]
    [InlineData("p,mu,alpha\n1,0,1", "the columns 'p' and 'mu'")]
    [InlineData("Title\np,alfa\n1,1", "line 2: 'p,alfa' has no column alpha")]
    [InlineData("0.5,0.5", "has no column p (or mu) or alpha")]
    [InlineData("p,alpha\n1,\u001B[2J", "alpha is '\uFFFD[2J'")]
    [InlineData("\n", "is empty")]
    [InlineData("PK\u0003\u0004", "Save it as CSV")]
    public void What_is_wrong_or_ambiguous_is_named_with_its_line(string table, string cause) => Evaluate(table).IsRefused(cause);

    [Fact]
    public void A_fault_on_the_last_line_of_a_file_is_found_before_any_output() =>
        Evaluate("p,alpha\n" + string.Concat(Enumerable.Repeat("0.5,0.5\n", 9998)) + "0.5,x").IsRefused("line 10000: alpha is 'x'");

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("  @SUM(A1)", "'@SUM(A1)")]
    [InlineData("+A1", "'+A1")]
    [InlineData("-2+3", "'-2+3")]
    [InlineData("\"=IF(A1,\"\"x\"\")\"", "\"'=IF(A1,\"\"x\"\")\"")]
    [InlineData("-0.50", "-0.50")]
    [InlineData("007", "007")]
    [InlineData("\"two\nlines\"", "\"two\nlines\"")]
    public void Carried_text_is_kept_and_starts_no_formula(string cell, string written) =>
        Assert.Equal($"p,alpha,{written},phi_selective,phi_selfing_selective\n1,1,{written},1,1\n", Evaluate($"p,alpha,{cell}\n1,1,{cell}")
            .Succeeds().Out);

    [Theory]
    [InlineData("betta", "beta")]
    [InlineData("Cost of sex", "cost")]
    [InlineData("c", "cost")]
    public void A_column_that_resembles_a_missing_parameter_gets_a_note(string column, string meant) =>
        Assert.Contains(
            $"'{column}' is only carried through, and {meant} takes its default", Evaluate($"p,alpha,{column}\n1,1,1").Succeeds().Error);

    [Fact]
    public void Any_damage_to_a_table_gives_results_or_one_clear_refusal()
    {
        var cases = Gen.Select(Gen.Int[0, Clean.Length], Gen.Char[",;\t\"\n\r #.-e0p\0é%"]).Array[1, 4];
        foreach (var edits in cases.Cases(300))
        {
            Outcome outcome = Evaluate(edits.Aggregate(Clean, (table, edit) => table.Insert(edit.Item1, edit.Item2.ToString())));
            bool isRefused = outcome.Code == 2 && outcome.Out.Length == 0 && outcome.Error.Contains("standard input");
            Assert.True(outcome.Code == 0 || isRefused, outcome.Error);
        }
    }

    private static Outcome Evaluate(string table) => Command.Run(Options.Split(' '), Encoding.UTF8.GetBytes(table));
}
