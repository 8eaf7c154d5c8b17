package drivebridge.support.windows;

import com.sun.jna.Native;
import com.sun.jna.Pointer;
import com.sun.jna.WString;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Asks Windows about a service. Its tools would answer in the system's language. */
public final class ServiceManager {
  private static final int CONNECT = 0x1;
  private static final int QUERY_STATUS = 0x4;
  private static final int STOPPED = 1;

  /** SERVICE_STATUS has this many numbers, of which the second is the state. */
  private static final int STATUS_LENGTH = 7;

  private ServiceManager() {}

  /** An {@link IOException} has a message for the user. */
  public static boolean isStopped(String name) throws IOException {
    Advapi32 calls = Advapi32.load();
    Pointer manager = opened(calls.OpenSCManagerW(null, null, CONNECT), name);
    try {
      Pointer service = opened(calls.OpenServiceW(manager, new WString(name), QUERY_STATUS), name);
      try {
        var status = new int[STATUS_LENGTH];
        if (!calls.QueryServiceStatus(service, status)) {
          throw refusal(name);
        }
        return status[1] == STOPPED;
      } finally {
        calls.CloseServiceHandle(service);
      }
    } finally {
      calls.CloseServiceHandle(manager);
    }
  }

  private static Pointer opened(@Nullable Pointer handle, String name) throws IOException {
    if (handle == null) {
      throw refusal(name);
    }
    return handle;
  }

  private static IOException refusal(String name) {
    return new IOException(
        "Windows does not say whether the service %s runs (error %d). Look in the Services window."
            .formatted(name, Native.getLastError()));
  }
}
