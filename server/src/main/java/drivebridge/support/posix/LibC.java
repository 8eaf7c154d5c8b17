package drivebridge.support.posix;

import com.sun.jna.LastErrorException;
import com.sun.jna.Library;
import com.sun.jna.NativeLong;
import com.sun.jna.Pointer;

/** Named as in their manual pages. */
interface LibC extends Library {
  int socket(int domain, int type, int protocol) throws LastErrorException;

  NativeLong sendto(
      int socket, byte[] message, NativeLong length, int flags, byte[] address, int addressLength)
      throws LastErrorException;

  int close(int descriptor);

  Pointer signal(int number, Pointer handler);

  int open(String path, int flags);

  int setpriority(int which, int who, int nice);
}
