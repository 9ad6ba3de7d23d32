namespace ActorSat.Solver.IO;

/// <summary>A write stream whose failures, such as a full disk, are a <see cref="UserException"/> that names the file.</summary>
internal sealed class OutputStream(Stream target, string name) : ForwardStream
{
    private bool failed;

    public override bool CanWrite => true;

    public override void WriteByte(byte value) => Write([value]);

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        try
        {
            target.Write(buffer);
        }
        catch (Exception error) when (IsFault(error))
        {
            throw Fail(error);
        }
    }

    public override void Flush()
    {
        try
        {
            target.Flush();
        }
        catch (Exception error) when (IsFault(error))
        {
            throw Fail(error);
        }
    }

    protected override void Dispose(bool disposing)
    {
        try
        {
            if (disposing)
                target.Dispose();
        }
        catch (Exception error) when (IsFault(error))
        {
            // Closing retries the buffered bytes, and one report of the failure is enough.
            if (!failed)
                throw Fail(error);
        }
        finally
        {
            base.Dispose(disposing);
        }
    }

    private static bool IsFault(Exception error) => FileFault.Is(error) || error is ArgumentOutOfRangeException;

    private UserException Fail(Exception error)
    {
        failed = true;
        return FileFault.Writing(name, error);
    }
}
