using System.Text;
using ActorSat.Lab.Benchmarking;
using ActorSat.Solver;

namespace ActorSat.Lab.Tests;

public sealed class InstanceListTests : IDisposable
{
    private readonly Folder folder = new();

    public InstanceListTests()
    {
        folder.Write("a,é.cnf", "");
        folder.Write("sub/b.cnf.xz", "");
    }

    [Theory]
    [InlineData("file\tanswer\na,é.cnf\tSAT\nsub/b.cnf.xz\tUNSAT\n", "utf-8")]
    [InlineData("File,ANSWER\r\n\"a,é.cnf\",sat\r\n\r\n,\r\nsub\\b.cnf.xz, unsat", "utf-16")]
    [InlineData("sep=;\rMy list\r Answer ; file \rSAT;a,é.cnf\r# later\rUNSAT;./sub/b.cnf.xz;\r", "utf-16BE")]
    public void A_table_reads_as_people_save_it(string text, string encoding)
    {
        File.WriteAllText(folder.PathOf("list"), text, Encoding.GetEncoding(encoding));
        Assert.Equal(
            [("a,é.cnf", Answer.Satisfiable), ("sub/b.cnf.xz", Answer.Unsatisfiable)],
            Read("list").Select(instance => (instance.Name, instance.Expected)));
    }

    [Theory]
    [InlineData("# mine\na,é.cnf\n\n \"sub/b.cnf.xz\" \r\n")]
    [InlineData("file\na,é.cnf\nsub/b.cnf.xz")]
    public void Paths_alone_are_a_list(string text) =>
        Assert.Equal(["a,é.cnf", "sub/b.cnf.xz"], Read(folder.Write("list", text)).Select(instance => instance.Name));

    [Fact]
    public void A_folder_gives_its_formulas_in_order()
    {
        folder.Write("README.md", "");
        folder.Write("._a.cnf", "");
        Assert.Equal(["a,é.cnf", "sub/b.cnf.xz"], Read(folder.Root).Select(instance => instance.Name));
    }

    [Theory]
    [InlineData("file\n\nmissing.cnf\n", "list:3: there is no file 'missing.cnf'")]
    [InlineData("path,answer\n", "a header with a 'file' column")]
    [InlineData("file;answer\na,é.cnf;yes\n", "list:2: the answer 'yes'")]
    [InlineData("a,é.cnf\n./a,é.cnf\n", "already listed on line 1")]
    [InlineData("file,answer,Answer\n", "two columns are named 'answer'")]
    [InlineData("file,note\nsub/b.cnf.xz,\"open\nother.cnf,x\n", "list:2: a quoted cell is not closed")]
    [InlineData("file\n", "names no instance")]
    public void A_bad_list_names_cause_and_line(string text, string message) =>
        Assert.Contains(message, Assert.Throws<UserException>(() => Read(folder.Write("list", text))).Message);

    [Fact]
    public void A_code_page_is_not_guessed()
    {
        File.WriteAllText(folder.PathOf("list"), "file\na,é.cnf\n", Encoding.Latin1);
        Assert.Contains("list:2: this is not UTF-8", Assert.Throws<UserException>(() => Read("list")).Message);
    }

    [Fact]
    public void A_huge_file_is_refused_unread()
    {
        using (var file = File.Create(folder.PathOf("list")))
            file.SetLength((512 << 20) + 1);
        Assert.Contains("at most 512 MB", Assert.Throws<UserException>(() => Read("list")).Message);
    }

    public void Dispose() => folder.Dispose();

    private IReadOnlyList<Instance> Read(string name) => InstanceList.Read(folder.PathOf(name));
}
