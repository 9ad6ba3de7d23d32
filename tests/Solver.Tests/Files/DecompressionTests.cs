using System.Formats.Tar;
using System.IO.Compression;
using ActorSat.Solver.Formats;
using ActorSat.Solver.IO;
using static ActorSat.Solver.Tests.Files.Reading;

namespace ActorSat.Solver.Tests.Files;

public class DecompressionTests
{
    public static TheoryData<string> Kinds => CompressedSamples.Kinds;

    [Theory]
    [MemberData(nameof(Kinds))]
    public void All_parts_are_read_however_the_bytes_arrive(string kind)
    {
        foreach (int most in new[] { 1, 2, 7, 1000 })
        {
            var input = new TrickleStream(CompressedSamples.Whole(kind), most);
            Assert.Equal(ReferenceClauses, Show(DimacsReader.Read(input, "f", new() { Strict = true })));
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Truncation_within_a_part_is_an_error_at_every_byte(string kind)
    {
        byte[] before = [];
        foreach (byte[] part in CompressedSamples.Parts(kind))
        {
            for (int kept = 1; kept < part.Length; kept++)
            {
                string message = Assert.Throws<UserException>(() => Read([.. before, .. part[..kept]])).Message;
                // A very short start does not show its format.
                if (before.Length + kept >= 14)
                    Assert.Contains("compressed data", message);
            }
            before = [.. before, .. part];
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_changed_byte_never_gives_another_formula(string kind)
    {
        byte[] whole = CompressedSamples.Whole(kind);
        for (int at = 0; at < whole.Length; at++)
        {
            foreach (int value in new[] { 0, whole[at] ^ 1, whole[at] ^ 0x10 })
            {
                byte[] damaged = [.. whole];
                damaged[at] = (byte)value;
                string clauses = ReferenceClauses;
                var error = Record.Exception(() => clauses = Show(Read(damaged)));
                Assert.True(error is null or UserException && clauses == ReferenceClauses, $"byte {at} = {value}: {error}");
            }
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Text_appended_to_compressed_data_is_not_dropped_silently(string kind) => Assert.Contains("compressed data",
        Assert.Throws<UserException>(() => Read([.. CompressedSamples.Whole(kind), .. Bytes("-3 0\n")])).Message);

    [Fact]
    public void Padding_between_xz_streams_is_skipped() =>
        Assert.Equal(ReferenceClauses,
            Show(Read([.. CompressedSamples.Parts("xz").SelectMany(part => part.Concat(new byte[8]))])));

    [Fact]
    public void A_file_compressed_twice_is_read() =>
        Assert.Equal(ReferenceClauses, Show(Read(Gzip(CompressedSamples.Whole("bzip2")))));

    [Fact]
    public void Many_gzip_members_come_out_whole_wherever_reads_end()
    {
        var random = new Random(3);
        byte[][] parts = [.. Enumerable.Range(0, 60).Select(_ => random.GetItems("01 \n"u8, random.Next(1, 9000)))];
        byte[] packed = [.. parts.SelectMany(part => Gzip(part))];
        foreach (int most in new[] { 1, 3, 100_000 })
        {
            using var content = Decompression.Open(new TrickleStream(packed, most), "f");
            var unpacked = new MemoryStream();
            content.CopyTo(unpacked);
            Assert.Equal(parts.SelectMany(part => part).ToArray(), unpacked.ToArray());
        }
    }

    [Fact]
    public void Damage_is_blamed_rather_than_the_nonsense_it_causes()
    {
        byte[] packed = Gzip(Bytes(string.Concat(Enumerable.Repeat("1 2 0\n", 100_000))), CompressionLevel.NoCompression);
        packed[100] = (byte)'?';
        Assert.Contains("gzip compressed data", Assert.Throws<UserException>(() => Read(packed)).Message);
    }

    [Theory]
    [InlineData("PK\u0003\u0004....", "zip archive")]
    [InlineData("7z\u00BC\u00AF\u0027\u001C", "7z archive")]
    [InlineData("\u001F\u009D\u0090", "compress (.Z)")]
    public void Other_containers_are_named(string start, string expected) =>
        Assert.Contains(expected, Assert.Throws<UserException>(() => Read(Bytes(start))).Message);

    [Fact]
    public void A_tar_archive_is_refused_although_its_first_name_looks_like_a_comment()
    {
        MemoryStream archive = new(), content = new(Bytes(Reference));
        using (var tar = new TarWriter(archive))
            tar.WriteEntry(new UstarTarEntry(TarEntryType.RegularFile, "c.cnf") { DataStream = content });
        Assert.Contains("tar archive", Assert.Throws<UserException>(() => Read(Gzip(archive.ToArray()))).Message);
        Assert.Equal(ReferenceClauses, Show(Read(Bytes("c".PadRight(256) + "mustard\n" + Reference))));
    }
}
