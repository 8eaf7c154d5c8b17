package drivebridge.support.windows;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import com.sun.jna.WString;
import com.sun.jna.ptr.IntByReference;
import com.sun.jna.ptr.PointerByReference;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;

/** Who may do what with a file or a folder, in SDDL, whose text follows no language. */
final class FileRights {
  private static final int RIGHTS = 0x4;
  private static final int PROTECTED_RIGHTS = 0x80000004;
  private static final int SDDL_REVISION = 1;
  private static final int ACCESS_DENIED = 5;
  private static final int DISK_FULL = 112;

  /** In bytes. A list of rights takes at most 64 KiB. */
  private static final int ROOM = 70_000;

  private final Kernel32 kernel = Kernel32.load();
  private final Advapi32 security = Advapi32.load();
  private final Path file;

  interface Use {
    void of(Pointer descriptor) throws IOException;
  }

  FileRights(Path file) throws IOException {
    this.file = file;
  }

  String read() throws IOException {
    var text = new PointerByReference();
    try (var descriptor = new Memory(ROOM)) {
      require(
          security.GetFileSecurityW(name(file), RIGHTS, descriptor, ROOM, new IntByReference()));
      require(
          security.ConvertSecurityDescriptorToStringSecurityDescriptorW(
              descriptor, SDDL_REVISION, RIGHTS, text, null));
    }
    return take(text);
  }

  /** They are all that it has from then on: it inherits none. */
  void write(String rights) throws IOException {
    withDescriptor(
        rights,
        descriptor -> require(security.SetFileSecurityW(name(file), PROTECTED_RIGHTS, descriptor)));
  }

  void withDescriptor(String rights, Use use) throws IOException {
    var descriptor = new PointerByReference();
    require(
        security.ConvertStringSecurityDescriptorToSecurityDescriptorW(
            new WString(rights), SDDL_REVISION, descriptor, null));
    try {
      use.of(descriptor.getValue());
    } finally {
      kernel.LocalFree(descriptor.getValue());
    }
  }

  /** Frees a text that Windows has made. */
  String take(PointerByReference text) {
    try {
      return text.getValue().getWideString(0);
    } finally {
      kernel.LocalFree(text.getValue());
    }
  }

  /** In the form that may be longer than 260 characters. */
  static WString name(Path file) {
    String path = file.toAbsolutePath().normalize().toString();
    return new WString("\\\\?\\" + (path.startsWith("\\\\") ? "UNC" + path.substring(1) : path));
  }

  void require(boolean succeeded) throws FileSystemException {
    if (!succeeded) {
      int error = Native.getLastError();
      throw switch (error) {
        case ACCESS_DENIED -> new AccessDeniedException(file.toString());
        case DISK_FULL -> new FileSystemException(file.toString(), null, "The disk is full");
        default -> new FileSystemException(file.toString(), null, "Windows error " + error);
      };
    }
  }
}
