using System.Collections.Concurrent;

namespace ZonalFusion.Formats;

/// <summary>Writes a file whole or not at all: beside it first, and then by renaming.</summary>
internal static class AtomicFile
{
    private static readonly ConcurrentDictionary<string, bool> Unfinished = new();

    /// <summary>The full path with every link followed, by which two names of one file are recognised.</summary>
    public static string RealPath(string path, int depth = 0)
    {
        var file = new FileInfo(path);
        if (file.DirectoryName is not { } folder || depth > 256)
            return file.FullName;
        file = new FileInfo(Path.Join(folder = RealPath(folder, depth + 1), file.Name));
        return file.LinkTarget is { } target ? RealPath(Path.Combine(folder, target), depth + 1) : file.FullName;
    }

    /// <summary>Fails now, and not after long work, if the file cannot be written.</summary>
    public static void RequireWritable(string path) => Guard(path, () =>
        {
            if (path.Length == 0 || Directory.Exists(path))
                throw new IOException("it is not the name of a file");
            if (!IsDevice(path))
                File.Create(Temporary(RealPath(path)), 1, FileOptions.DeleteOnClose).Dispose();
        });

    public static void Write(string path, Action<Stream> write, CancellationToken cancellationToken) =>
        Guard(path, () =>
        {
            // Renaming would replace a device or a named pipe, which has no content to protect.
            if (IsDevice(path) || new FileInfo(RealPath(path)) is { Exists: true, Length: 0 })
            {
                using var existing = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
                if (IsDevice(path) || !existing.CanSeek)
                {
                    write(existing);
                    return;
                }
            }

            string target = RealPath(path),
                temporary = Temporary(target);
            Unfinished[temporary] = true;
            try
            {
                using (
                    var stream = new FileStream(
                        temporary,
                        FileMode.CreateNew,
                        FileAccess.Write,
                        FileShare.Delete,
                        1 << 16
                    )
                )
                {
                    if (!OperatingSystem.IsWindows() && File.Exists(target))
                        File.SetUnixFileMode(temporary, File.GetUnixFileMode(target));
                    write(stream);
                }

                cancellationToken.ThrowIfCancellationRequested();
                File.Move(temporary, target, overwrite: true);
            }
            finally
            {
                File.Delete(temporary);
                Unfinished.TryRemove(temporary, out _);
            }
        });

    /// <summary>For a process that is about to be ended.</summary>
    public static void DeleteUnfinished() => Unfinished.Keys.ToList().ForEach(File.Delete);

    private static bool IsDevice(string path) =>
        new[] { Path.GetFullPath(path), RealPath(path) }.Any(name =>
            name.StartsWith("/dev/", StringComparison.Ordinal)
            && !name.StartsWith("/dev/shm/", StringComparison.Ordinal)
        );

    private static string Temporary(string target) =>
        Path.Join(Path.GetDirectoryName(target), $".zonalfusion-{Guid.NewGuid():N}.tmp");

    private static void Guard(string path, Action act)
    {
        try
        {
            act();
        }
        catch (Exception failure)
            when (failure
                    is IOException
                        or UnauthorizedAccessException
                        or ArgumentOutOfRangeException { ParamName: "value" }
            )
        {
            throw new InputException(
                $"{path}: cannot write it: "
                    + failure switch
                    {
                        DirectoryNotFoundException => "its folder does not exist",
                        UnauthorizedAccessException => "there is no permission",
                        ArgumentOutOfRangeException => "the file would be too large",
                        _ => failure.Message.Split(" : '")[0],
                    }
            );
        }
    }
}
