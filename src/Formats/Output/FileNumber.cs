using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace ZonalFusion.Formats;

/// <summary>
/// The numbers by which the operating system knows a volume and a file on it. .NET has no API for them.
/// </summary>
internal static class FileNumber
{
    /// <summary>More than <c>struct stat</c> or <c>BY_HANDLE_FILE_INFORMATION</c> takes on any system.</summary>
    private const int RecordSize = 512;

    /// <summary>
    /// On 64-bit Linux, macOS and FreeBSD, <c>struct stat</c> has the device and the inode within its first 16 bytes,
    /// and nothing there depends on the name by which the file was reached.
    /// </summary>
    private const int DeviceAndInodeSize = 16;

    /// <summary>Where <c>BY_HANDLE_FILE_INFORMATION</c> has the volume's serial number.</summary>
    private const int VolumeOffset = 28;

    /// <summary>Where it has the two halves of the file's index.</summary>
    private const int IndexOffset = 44;

    /// <summary><c>FILE_FLAG_BACKUP_SEMANTICS</c>, without which a folder cannot be opened.</summary>
    private const int FoldersToo = 0x02000000;

    /// <summary>
    /// The numbers of a file or folder as one text; null if it is missing or the system does not tell.
    /// </summary>
    public static string? Of(string path)
    {
        if (!Path.Exists(path))
            return null;
        string fullPath = Path.GetFullPath(path);
        return OperatingSystem.IsWindows() ? OnWindows(fullPath) : OnUnix(fullPath);
    }

    private static string? OnUnix(string path)
    {
        if (!Environment.Is64BitProcess)
            return null;

        var record = new byte[RecordSize];
        try
        {
            if (Stat(Encoding.UTF8.GetBytes(path + '\0'), record) != 0)
                return null;
        }
        catch (Exception failure) when (failure is EntryPointNotFoundException or DllNotFoundException)
        {
            // glibc exports stat only from version 2.33.
            return null;
        }

        return Convert.ToHexString(record, 0, DeviceAndInodeSize);
    }

    private static string? OnWindows(string path)
    {
        using var handle = CreateFile(
            path,
            access: 0,
            FileShare.ReadWrite | FileShare.Delete,
            security: 0,
            FileMode.Open,
            FoldersToo,
            template: 0
        );
        var record = new byte[RecordSize];
        if (handle.IsInvalid || !GetFileInformationByHandle(handle, record))
            return null;

        // Some network drives give every file the index 0.
        long index = BitConverter.ToInt64(record, IndexOffset);
        if (index == 0)
            return null;
        uint volume = BitConverter.ToUInt32(record, VolumeOffset);
        return $"{volume:X8}{index:X16}";
    }

    [DllImport("libc", EntryPoint = "stat")]
    private static extern int Stat(byte[] path, [Out] byte[] record);

    [DllImport("kernel32", EntryPoint = "CreateFileW", CharSet = CharSet.Unicode)]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static extern SafeFileHandle CreateFile(
        string path,
        int access,
        FileShare share,
        nint security,
        FileMode mode,
        int flags,
        nint template
    );

    [DllImport("kernel32")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static extern bool GetFileInformationByHandle(SafeFileHandle handle, [Out] byte[] record);
}
