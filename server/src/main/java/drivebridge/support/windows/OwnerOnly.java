package drivebridge.support.windows;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.IntByReference;
import com.sun.jna.ptr.PointerByReference;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Rights that inherit nothing from the folder. They admit this user, the owner of a model, and
 * those who stand for root on Windows: the system and its administrators. Java's own calls know
 * those two only by names, which follow the language.
 */
public final class OwnerOnly {
  private static final int GENERIC_WRITE = 0x40000000;
  private static final int CREATE_NEW = 1;
  private static final int PLAIN_FILE = 0x80;
  private static final int TOKEN_QUERY = 8;
  private static final int TOKEN_USER = 1;
  private static final int OWNER = 0x1;

  /** In bytes. An account's identifier takes at most 68. */
  private static final int ROOM = 256;

  private final Kernel32 kernel = Kernel32.load();
  private final Advapi32 security = Advapi32.load();
  private final Path file;
  private final FileRights rights;

  private OwnerOnly(Path file) throws IOException {
    this.file = file;
    rights = new FileRights(file);
  }

  /** Makes an empty file that has them from its first moment, so nobody else can hold it open. */
  public static Path create(Path file, Path model) throws IOException {
    var only = new OwnerOnly(file);
    only.rights.withDescriptor(only.admitting(model), only::createWith);
    return file;
  }

  /** Gives them to a file that something else has made. */
  public static void restrict(Path file, Path... models) throws IOException {
    var only = new OwnerOnly(file);
    only.rights.write(only.admitting(models));
  }

  /** Whether the file takes rights from its folder. */
  public static boolean inherits(Path file) throws IOException {
    return !new FileRights(file).read().startsWith("D:P");
  }

  private String admitting(Path... models) throws IOException {
    Set<String> accounts = new LinkedHashSet<>(List.of("SY", "BA", thisUser()));
    for (Path model : models) {
      accounts.addAll(ownerOf(model));
    }
    return accounts.stream()
        .map(account -> "(A;;FA;;;" + account + ")")
        .collect(Collectors.joining("", "D:P", ""));
  }

  private void createWith(Pointer descriptor) throws IOException {
    // SECURITY_ATTRIBUTES: its length, the descriptor and a flag, each padded to a pointer's width.
    try (var attributes = new Memory(3L * Native.POINTER_SIZE)) {
      attributes.clear();
      attributes.setInt(0, (int) attributes.size());
      attributes.setPointer(Native.POINTER_SIZE, descriptor);
      Pointer handle =
          kernel.CreateFileW(
              FileRights.name(file), GENERIC_WRITE, 0, attributes, CREATE_NEW, PLAIN_FILE, null);
      rights.require((int) Pointer.nativeValue(handle) != -1);
      kernel.CloseHandle(handle);
    }
  }

  private String thisUser() throws IOException {
    var token = new PointerByReference();
    rights.require(security.OpenProcessToken(kernel.GetCurrentProcess(), TOKEN_QUERY, token));
    try (var user = new Memory(ROOM)) {
      rights.require(
          security.GetTokenInformation(
              token.getValue(), TOKEN_USER, user, ROOM, new IntByReference()));
      return text(user.getPointer(0));
    } finally {
      kernel.CloseHandle(token.getValue());
    }
  }

  /** Nobody on a file system that has no owners. */
  private List<String> ownerOf(Path model) throws IOException {
    try (var descriptor = new Memory(ROOM)) {
      var owner = new PointerByReference();
      return security.GetFileSecurityW(
                  FileRights.name(model), OWNER, descriptor, ROOM, new IntByReference())
              && security.GetSecurityDescriptorOwner(descriptor, owner, new IntByReference())
              && owner.getValue() != null
          ? List.of(text(owner.getValue()))
          : List.of();
    }
  }

  private String text(Pointer account) throws IOException {
    var text = new PointerByReference();
    rights.require(security.ConvertSidToStringSidW(account, text));
    return rights.take(text);
  }
}
