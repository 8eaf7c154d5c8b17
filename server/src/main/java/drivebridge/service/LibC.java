package drivebridge.service;

import com.sun.jna.LastErrorException;
import com.sun.jna.Library;
import com.sun.jna.NativeLong;
import com.sun.jna.Pointer;

/** The few calls of the C library that Java 17 has no way to make. */
interface LibC extends Library {
  int socket(int domain, int type, int protocol) throws LastErrorException;

  NativeLong sendto(
      int socket, byte[] message, NativeLong length, int flags, byte[] address, int addressLength)
      throws LastErrorException;

  int close(int descriptor);

  Pointer signal(int number, Pointer handler);
}
