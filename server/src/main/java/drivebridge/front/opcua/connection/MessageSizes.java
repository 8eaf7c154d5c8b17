package drivebridge.front.opcua.connection;

import static java.util.Objects.requireNonNullElse;

import drivebridge.front.opcua.limits.Limits;
import io.netty.buffer.ByteBuf;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.Queue;

/** Follows the chunks that a client sends (OPC UA Part 6, 7.1.2), for what Milo keeps to itself. */
public final class MessageSizes {
  private static final int HEADER = 8;

  /** A Hello up to its limits. No chunk that a client sends first is shorter. */
  private static final int HELLO = 28;

  /** A chunk's headers, padding and signature. */
  private static final int OVERHEAD = 128;

  private final ByteBuffer head =
      ByteBuffer.allocate(HELLO).order(ByteOrder.LITTLE_ENDIAN).limit(HELLO);
  private final Queue<Long> requests = new ArrayDeque<>();
  private long toSkip;
  private volatile long unfinished;
  private volatile long largestResponse = Long.MAX_VALUE;

  /** Leaves the buffer as it is. */
  void accept(ByteBuf bytes) {
    for (int at = bytes.readerIndex(); at < bytes.writerIndex(); ) {
      if (toSkip > 0) {
        int skipped = (int) Math.min(toSkip, bytes.writerIndex() - at);
        toSkip -= skipped;
        at += skipped;
      } else if (!head.put(bytes.getByte(at++)).hasRemaining()) {
        chunkBegins();
        head.clear().limit(HEADER);
      }
    }
  }

  /** The size of the request that Milo hands on next. To be called once for each. */
  public long nextRequest() {
    return requireNonNullElse(requests.poll(), 0L);
  }

  /** The bytes of the request whose last chunk is still to come. On any thread. */
  long unfinished() {
    return unfinished;
  }

  /** As the client's Hello has it. On any thread. */
  long largestResponse() {
    return largestResponse;
  }

  private void chunkBegins() {
    long size = number(4);
    toSkip = size - head.limit();
    if (head.limit() == HELLO) {
      long chunk = Math.min(number(12), Limits.ENCODING.getMaxChunkSize()) - OVERHEAD;
      largestResponse =
          Math.min(
              number(20) == 0 ? Long.MAX_VALUE : number(20),
              number(24) == 0 ? Long.MAX_VALUE : number(24) * chunk);
    } else if (head.get(0) == 'M') {
      if (head.get(3) == 'F') {
        requests.add(unfinished + size);
      }
      unfinished = head.get(3) == 'C' ? unfinished + size : 0;
    }
  }

  private long number(int offset) {
    return Integer.toUnsignedLong(head.getInt(offset));
  }
}
