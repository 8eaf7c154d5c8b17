package drivebridge.support.windows;

import com.sun.jna.Pointer;
import com.sun.jna.WString;
import com.sun.jna.ptr.IntByReference;
import com.sun.jna.win32.StdCallLibrary;
import drivebridge.support.natives.SystemLibrary;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Named as in Microsoft's reference. */
interface Kernel32 extends StdCallLibrary {
  static Kernel32 load() throws IOException {
    return SystemLibrary.of("kernel32", Kernel32.class);
  }

  Pointer CreateFileW(
      WString name,
      int access,
      int sharing,
      Pointer security,
      int disposition,
      int flags,
      @Nullable Pointer template);

  boolean CloseHandle(Pointer handle);

  @Nullable Pointer LocalFree(Pointer memory);

  Pointer GetCurrentProcess();

  boolean SetProcessInformation(Pointer process, int kind, int[] information, int length);

  @Nullable Pointer GetStdHandle(int which);

  boolean GetConsoleMode(Pointer console, IntByReference mode);

  boolean WriteConsoleW(
      Pointer console, char[] text, int length, IntByReference written, @Nullable Pointer reserved);
}
