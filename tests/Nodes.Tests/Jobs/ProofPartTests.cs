using System.Text;
using ActorSat.Nodes.Proofs;
using ActorSat.Protocol;
using ActorSat.Protocol.Wire;
using ActorSat.Solver;
using ActorSat.Solver.Proofs;
using Google.Protobuf;

namespace ActorSat.Nodes.Tests.Jobs;

public sealed class ProofPartTests : IDisposable
{
    private readonly ProofStore store = new();

    public void Dispose() => store.Dispose();

    [Fact]
    public void Chunks_wait_for_the_clauses_that_they_need_and_each_engine_invents_its_own_variables()
    {
        var first = Part(Chunk(1, [1, 3], needs: [7], gives: [8]), Chunk(2, [], needs: [9]));
        var second = Part(Chunk(1, [2, 3], gives: [7]), Chunk(2, [-1], needs: [7, 8], gives: [9]));

        Assert.Equal("2 3 0\n1 4 0\n-1 0\n0\n", TextOf(new ProofAssembly([first, second], default)));
    }

    [Fact]
    public void Without_a_needed_part_nothing_counts_that_rests_on_it()
    {
        var part = Part(Chunk(1, [1], gives: [5]), Chunk(2, [2], needs: [5, 7], gives: [6]), Chunk(3, []));

        var assembly = new ProofAssembly([part], default);

        Assert.Equal((false, true, false), (assembly.Refutes, assembly.Derives(5), assembly.Derives(6)));
    }

    [Fact]
    public void A_part_that_is_cut_or_damaged_anywhere_ends_before_the_damage()
    {
        byte[] whole = Part(Chunk(1, [1], gives: [5]), Chunk(2, [])).Read(0, int.MaxValue);
        Assert.True(new ProofAssembly([Copy(whole)], default).Refutes);
        for (int at = "ActorSat proof part 1\n".Length; at < whole.Length; at++)
        {
            Assert.False(new ProofAssembly([Copy(whole[..at])], default).Refutes);
            Assert.False(new ProofAssembly([Copy([.. whole[..at], (byte)~whole[at], .. whole[(at + 1)..]])], default).Refutes);
        }
    }

    [Fact]
    public void Version_1_is_read_and_a_later_one_is_refused()
    {
        byte[] records = Convert.FromHexString("15000000967F708FD47012DE0A090A0010011A030802031A080500000000000000"
            + "15000000F60750C625438FB80A070A0010021A0100120805000000000000002001");

        Assert.Equal("1 -2 0\n0\n", TextOf(new ProofAssembly([Copy([.. "ActorSat proof part 1\n"u8, .. records])], default)));
        Assert.Throws<UserException>(() => new ProofAssembly([Copy([.. "ActorSat proof part 2\n"u8, .. records])], default));
    }

    [Fact]
    public void Pieces_may_overlap_but_leave_no_gap()
    {
        var part = Copy([1, 2]);
        part.Write(1, [2, 3]);
        part.Write(0, [1]);

        Assert.Equal([1, 2, 3], part.Read(0, 9));
        Assert.Throws<BadMessageException>(() => part.Write(4, [5]));
    }

    private static StoredChunk Chunk(long sequence, int[] clause, ulong[]? needs = null, ulong[]? gives = null) => new()
    {
        Data = ProofCodec.Encode(new ProofChunk(default, sequence, ProofLog.StepOf(clause))).ToByteString(),
        Needs = { needs ?? [] },
        Gives = { gives ?? [] },
        Refutes = clause is [],
    };

    private static string TextOf(ProofAssembly assembly)
    {
        using var text = new MemoryStream();
        var writer = new DratWriter(text, text: true, highestVariable: 2);
        assembly.WriteTo(writer, new ProofNames([0, 1, 2]), variables: 2, default);
        writer.Flush();
        return Encoding.ASCII.GetString(text.ToArray());
    }

    private ProofPart Part(params StoredChunk[] chunks)
    {
        var part = Copy([]);
        Array.ForEach(chunks, chunk => PartRecords.Append(part, chunk));
        return part;
    }

    private ProofPart Copy(byte[] bytes)
    {
        var part = store.Open(ProofStore.NewName(job: 0, formula: 1));
        part.Write(0, bytes);
        return part;
    }
}
