using ZonalFusion.Numeric;

namespace ZonalFusion.Formats;

/// <summary>A file or standard input, decompressed if need be, and known by its first bytes and not by its name.</summary>
internal sealed class InputFile : IDisposable
{
    private readonly Stream source;
    private readonly LookaheadStream raw,
        content;

    private InputFile(string path, Stream source, ReadOptions options)
    {
        (Name, this.source, Options) = (NameOf(path), source, options);
        content = raw = new LookaheadStream(source);
        if (raw.Head.StartsWith<byte>([0x1F, 0x8B]))
            content = new LookaheadStream(new GzipContent(raw));
    }

    public string Name { get; }

    public ReadOptions Options { get; }

    public ReadOnlySpan<byte> Head => content.Head;

    public Stream Content => content;

    public bool IsNumPy => Head.StartsWith<byte>([0x93, .. "NUMPY"u8]);

    public bool IsWorkbook => Head.StartsWith("PK\u0003\u0004"u8) || Head.StartsWith<byte>([0xD0, 0xCF, 0x11, 0xE0]);

    /// <summary>The share that has been read, where the length is known.</summary>
    public double? Progress => source.CanSeek && source.Length > 0 ? (double)source.Position / source.Length : null;

    public static string NameOf(string path) => path == "-" ? "standard input" : path;

    public static InputFile Open(string path, ReadOptions? options) => Guard(NameOf(path), () =>
        {
            if (path.Length == 0 || Directory.Exists(path))
                throw new InputException(path.Length == 0 ? "the file name is empty" : "this is a folder, not a file");
            var source =
                path == "-"
                    ? Console.OpenStandardInput()
                    : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 0);
            try
            {
                return new InputFile(path, source, options ?? new ReadOptions());
            }
            catch
            {
                source.Dispose();
                throw;
            }
        });

    public static T Read<T>(string path, ReadOptions? options, Func<InputFile, T> read)
    {
        using var file = Open(path, options);
        return Guard(file.Name, () => read(file));
    }

    /// <summary>Puts the file's name in front of whatever goes wrong.</summary>
    public static T Guard<T>(string name, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception failure)
            when (failure is InputException or IOException or UnauthorizedAccessException or InvalidDataException)
        {
            throw new InputException(
                $"{name}: "
                    + failure switch
                    {
                        FileNotFoundException or DirectoryNotFoundException => "there is no such file",
                        UnauthorizedAccessException => "there is no permission to read it",
                        InvalidDataException => "the compressed data is damaged",
                        _ => failure.Message,
                    },
                failure
            );
        }
    }

    /// <summary>The same file with its content rewritten as rows of numbers between spaces.</summary>
    public InputFile WithText(string text) =>
        new(
            Name,
            new MemoryStream(System.Text.Encoding.UTF8.GetBytes(text)),
            Options with
            {
                Encoding = null,
                Delimiter = ' ',
            }
        );

    public void Note(string text) => Options.Note?.Invoke($"{Name}: {text}");

    /// <summary>The whole content, for formats that cannot be streamed. Memory grows only with bytes that have arrived.</summary>
    public MemoryStream Load()
    {
        long known = content == raw && source.CanSeek ? source.Length : 0;
        RequireLoadable(known);
        var buffer = LargeArray.Uninitialized<byte>((int)Math.Max(known + 1, 1 << 16));
        int first = content.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
        if (first < buffer.Length)
            return new MemoryStream(buffer, 0, first, writable: false, publiclyVisible: true);
        var memory = new MemoryStream();
        memory.Write(buffer);
        for (int read; (read = content.Read(buffer)) > 0; memory.Write(buffer, 0, read))
            RequireLoadable(memory.Length + read);
        memory.Position = 0;
        return memory;
    }

    /// <summary>The content with random access, in place if it is a plain file.</summary>
    public Stream Seekable()
    {
        if (content != raw || !source.CanSeek)
            return Load();
        source.Position -= raw.Head.Length - Math.Min(raw.Position, raw.Head.Length);
        return source;
    }

    public void Dispose()
    {
        content.Dispose();
        source.Dispose();
    }

    private static void RequireLoadable(long bytes)
    {
        if (bytes > FileLimits.LoadedBytes)
        {
            throw new InputException(
                $"a file of this kind is read whole, and may have at most {MemoryCheck.Size(FileLimits.LoadedBytes)}"
            );
        }

        NumericLimits.RequireMemory(3.0 * bytes, "reading the file");
    }
}
