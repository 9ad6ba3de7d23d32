using System.Buffers.Binary;
using System.IO.Hashing;
using System.Runtime.InteropServices;
using ActorSat.Protocol.Wire;
using ActorSat.Solver;
using ActorSat.Solver.Files;
using ActorSat.Solver.Formulas;
using ActorSat.Solver.Sharing;
using Google.Protobuf;

namespace ActorSat.Nodes.Checkpoints;

/// <summary>
/// A job's bank on disk. Its clauses are in the numbers of the simplified formula, and follow from that formula but maybe
/// not from the original. So the file names both by their hashes, and serves only a run that arrives at the same two.
/// Layout: a line with name and version, the two hashes, the clauses as on the wire, and the hash of all that.
/// </summary>
internal sealed class Checkpoint
{
    private const int Version = 1;
    private const int HashBytes = 16;
    private const string Untouched = "the file is left as it is: remove it, or choose another name, to start afresh";

    private readonly string path;
    private readonly byte[] original;
    private readonly byte[]? saved;
    private byte[] simplified = [];
    private Task saving = Task.CompletedTask;

    /// <summary>Reads the file if there is one, and refuses it unless it is whole and for this formula.</summary>
    public Checkpoint(string path, Formula formula)
    {
        (this.path, original) = (path, Hash(formula));
        saved = Path.Exists(path) ? Read() : null;
        if (saved is not null && !saved.AsSpan(Header.Length, HashBytes).SequenceEqual(original))
            throw Refusal("it is the checkpoint of another formula");
    }

    public bool Exists => saved is not null;

    private static ReadOnlySpan<byte> Name => "ActorSat checkpoint "u8;

    private static byte[] Header => [.. Name, (byte)('0' + Version), (byte)'\n'];

    /// <summary>Ties the checkpoint to the formula that the workers get, and returns the clauses saved for it.</summary>
    public IReadOnlyList<SharedClause> Resume(Formula formula)
    {
        simplified = Hash(formula);
        if (saved is null)
            return [];
        var body = saved.AsSpan((Header.Length + HashBytes)..^HashBytes);
        if (!body.StartsWith(simplified))
            throw Refusal("it was made with another seed, other engine settings or another release, which simplify differently");
        try
        {
            return new ClauseCodec(formula.VariableCount).Decode(WireClauses.Parser.ParseFrom(body[HashBytes..]));
        }
        catch (Exception error) when (error is InvalidProtocolBufferException or BadMessageException)
        {
            throw Refusal("it is damaged: its clauses cannot be read");
        }
    }

    /// <summary>Skips a turn while the last save is still under way. Calls must not overlap.</summary>
    public void SaveInBackground(SharedClause[] clauses, Action<string> warn)
    {
        if (!saving.IsCompleted)
            return;
        saving = Task.Run(() =>
        {
            try
            {
                Write(clauses);
            }
            catch (UserException error)
            {
                warn($"the checkpoint was not saved: {error.Message}");
            }
        });
    }

    /// <summary>Waits for a save that is under way, and then saves the last clauses, if there are any to save.</summary>
    public void Close(SharedClause[]? clauses)
    {
        saving.GetAwaiter().GetResult();
        if (clauses is not null)
            Write(clauses);
    }

    private static byte[] Hash(Formula formula)
    {
        var hash = new XxHash128(seed: formula.VariableCount);
        var words = new List<int>();
        foreach (var clause in formula)
        {
            words.AddRange(clause);
            words.Add(0);
            if (words.Count >= 1 << 14)
                Flush();
        }
        Flush();
        return hash.GetCurrentHash();

        void Flush()
        {
            var span = CollectionsMarshal.AsSpan(words);
            if (!BitConverter.IsLittleEndian)
                BinaryPrimitives.ReverseEndianness(span, span);
            hash.Append(MemoryMarshal.AsBytes(span));
            words.Clear();
        }
    }

    private void Write(SharedClause[] clauses)
    {
        byte[] content = [.. Header, .. original, .. simplified, .. ClauseCodec.Encode(clauses).ToByteArray()];
        OutputFile.WriteAtomically(path, stream =>
        {
            stream.Write(content);
            stream.Write(XxHash128.Hash(content));
        });
    }

    private byte[] Read()
    {
        try
        {
            if (FileStatus.Of(path).Kind != FileKind.Regular)
                throw new UserException($"{path}: a checkpoint must be an ordinary file");
            using var file = File.OpenRead(path);
            byte[] start = new byte[Header.Length];
            file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
            if (!start.AsSpan().StartsWith(Name) || file.Length > Array.MaxLength)
                throw Refusal("it is not a checkpoint");
            if (!start.AsSpan().SequenceEqual(Header))
                throw Refusal($"its format is not version {Version}, the one that this release reads");
            byte[] bytes = new byte[file.Length];
            file.Position = 0;
            file.ReadExactly(bytes);
            return bytes.Length >= Header.Length + 3 * HashBytes
                && bytes.AsSpan().EndsWith(XxHash128.Hash(bytes.AsSpan(..^HashBytes)))
                ? bytes
                : throw Refusal("it is damaged: its checksum is wrong");
        }
        catch (Exception error) when (FileFault.Is(error))
        {
            throw FileFault.Reading(path, error);
        }
    }

    private UserException Refusal(string cause) => new($"{path}: {cause}; {Untouched}");
}
