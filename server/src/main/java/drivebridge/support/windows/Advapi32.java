package drivebridge.support.windows;

import com.sun.jna.Pointer;
import com.sun.jna.WString;
import com.sun.jna.ptr.IntByReference;
import com.sun.jna.ptr.PointerByReference;
import com.sun.jna.win32.StdCallLibrary;
import drivebridge.support.natives.SystemLibrary;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Named as in Microsoft's reference. */
interface Advapi32 extends StdCallLibrary {
  static Advapi32 load() throws IOException {
    return SystemLibrary.of("advapi32", Advapi32.class);
  }

  boolean OpenProcessToken(Pointer process, int access, PointerByReference token);

  boolean GetTokenInformation(
      Pointer token, int kind, Pointer information, int room, IntByReference length);

  boolean GetFileSecurityW(
      WString name, int parts, Pointer descriptor, int room, IntByReference length);

  boolean SetFileSecurityW(WString name, int parts, Pointer descriptor);

  boolean GetSecurityDescriptorOwner(
      Pointer descriptor, PointerByReference owner, IntByReference defaulted);

  @Nullable Pointer OpenSCManagerW(
      @Nullable WString machine, @Nullable WString database, int access);

  @Nullable Pointer OpenServiceW(Pointer manager, WString name, int access);

  boolean QueryServiceStatus(Pointer service, int[] status);

  boolean CloseServiceHandle(Pointer handle);

  boolean ConvertSecurityDescriptorToStringSecurityDescriptorW(
      Pointer descriptor,
      int revision,
      int parts,
      PointerByReference text,
      @Nullable IntByReference length);

  boolean ConvertSidToStringSidW(Pointer sid, PointerByReference text);

  boolean ConvertStringSecurityDescriptorToSecurityDescriptorW(
      WString text, int revision, PointerByReference descriptor, @Nullable IntByReference length);
}
