namespace YeastSweep.Tests.Storage;

public class CsvWriterTests
{
    [Fact]
    public void A_number_is_written_alike_whatever_stood_above_it()
    {
        using var text = new StringWriter();
        var csv = new CsvWriter(text);

        foreach (double value in (double[])[0, -0.0, 0.125, 0.125, double.PositiveInfinity, 0.125, 1e-300, double.NaN, double.NaN, 2])
        {
            csv.Text("a").Number(value).Number(0.5).EndRow();
        }

        string[] expected = ["0", "-0", "0.125", "0.125", "Inf", "0.125", "1e-300", "NaN", "NaN", "2"];
        Assert.Equal(string.Concat(expected.Select(number => $"a,{number},0.5\n")), text.ToString());
    }
}
