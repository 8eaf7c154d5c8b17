package drivebridge.records.history.store;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32;

/**
 * What all stored samples are made of: unsigned LEB128 numbers, and then their CRC-32 in big-endian
 * order. A signed number is zigzag-coded. Bytes follow their count.
 */
final class Numbers {
  private Numbers() {}

  /** Collects numbers. */
  static final class Writer {
    private byte[] bytes = new byte[64];
    private int length;

    Writer put(long number) {
      makeRoom(10);
      long rest = number;
      for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
        bytes[length++] = (byte) (rest | 0x80);
      }
      bytes[length++] = (byte) rest;
      return this;
    }

    Writer putSigned(long number) {
      return put(zigzag(number));
    }

    Writer putBytes(byte[] more) {
      put(more.length).makeRoom(more.length);
      System.arraycopy(more, 0, bytes, length, more.length);
      length += more.length;
      return this;
    }

    /** With the checksum. */
    byte[] finish() {
      return ByteBuffer.allocate(length + Integer.BYTES)
          .put(bytes, 0, length)
          .putInt(checksum(bytes, length))
          .array();
    }

    private void makeRoom(int more) {
      if (length + more > bytes.length) {
        bytes = Arrays.copyOf(bytes, 2 * (length + more));
      }
    }
  }

  /** Gives them back in their order. */
  static final class Reader {
    private final byte[] bytes;
    private final int length;
    private int position;

    /** SQLite has no checksum, and a flipped bit must not become a good value. */
    Reader(byte[] bytes) {
      if (!areSound(bytes)) {
        throw StoreFailure.damage("a block has a wrong checksum");
      }
      this.bytes = bytes;
      length = bytes.length - Integer.BYTES;
    }

    boolean hasMore() {
      return position < length;
    }

    long get() {
      long number = 0;
      for (int shift = 0; ; shift += 7) {
        byte next = bytes[position++];
        number |= (next & 0x7FL) << shift;
        if (next >= 0) {
          return number;
        }
      }
    }

    long getSigned() {
      return signed(get());
    }

    byte[] getBytes() {
      int count = (int) get();
      position += count;
      return Arrays.copyOfRange(bytes, position - count, position);
    }
  }

  static boolean areSound(byte[] bytes) {
    return bytes.length > Integer.BYTES
        && checksumIn(bytes) == checksum(bytes, bytes.length - Integer.BYTES);
  }

  /** The one that a writer has finished with. */
  static int checksumIn(byte[] bytes) {
    return ByteBuffer.wrap(bytes).getInt(bytes.length - Integer.BYTES);
  }

  static long zigzag(long number) {
    return number << 1 ^ number >> 63;
  }

  static long signed(long zigzag) {
    return zigzag >>> 1 ^ -(zigzag & 1);
  }

  private static int checksum(byte[] bytes, int length) {
    var crc = new CRC32();
    crc.update(bytes, 0, length);
    return (int) crc.getValue();
  }
}
