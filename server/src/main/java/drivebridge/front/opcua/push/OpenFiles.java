package drivebridge.front.opcua.push;

import static drivebridge.support.time.Clock.millis;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import drivebridge.front.opcua.session.Sessions;
import drivebridge.support.time.Clock;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;

/**
 * The handles on the trust list's file: some for reading, or one for writing. Each has its own
 * copy. Thread-safe.
 */
final class OpenFiles {
  /** The most that can be written. */
  static final int LARGEST = 1 << 20;

  private static final int MOST_OPEN = 10;

  /** A client that has vanished must not keep the next one out until its session expires. */
  private static final long IDLE = millis(60_000);

  private static final class Handle {
    final Session owner;
    final boolean writing;
    byte[] content;
    int position;
    long usedAt;

    Handle(Session owner, boolean writing, byte[] content) {
      this.owner = owner;
      this.writing = writing;
      this.content = content;
    }
  }

  private final Map<Long, Handle> open = new HashMap<>();
  private final Clock clock;
  private long lastNumber;

  OpenFiles(Clock clock) {
    this.clock = clock;
  }

  synchronized int count() {
    open.values()
        .removeIf(handle -> clock.nanos() - handle.usedAt > IDLE || !Sessions.isOpen(handle.owner));
    return open.size();
  }

  synchronized UInteger openToRead(Session session, byte[] content) throws UaException {
    if (count() >= MOST_OPEN || isBeingWritten()) {
      throw new UaException(
          StatusCodes.Bad_NotReadable, "The trust list is being written, or is open too often.");
    }
    return add(new Handle(session, false, content));
  }

  synchronized UInteger openToWrite(Session session) throws UaException {
    if (count() > 0) {
      throw new UaException(StatusCodes.Bad_NotWritable, "The trust list is open. Close it first.");
    }
    return add(new Handle(session, true, new byte[0]));
  }

  synchronized boolean isBeingWritten() {
    return count() > 0 && open.values().stream().anyMatch(handle -> handle.writing);
  }

  // The first argument of each of the following calls is the handle.

  synchronized byte[] read(PushCall call) throws UaException {
    Handle handle = handle(call, false);
    if (call.number(1) <= 0) {
      throw new UaException(StatusCodes.Bad_InvalidArgument, "The length must be positive.");
    }
    int from = handle.position;
    handle.position +=
        (int) Math.min(Math.min(call.number(1), LARGEST), handle.content.length - from);
    return Arrays.copyOfRange(handle.content, from, handle.position);
  }

  /** A file that grows too large is closed, so that its beginning cannot be put in force. */
  synchronized void write(PushCall call) throws UaException {
    Handle handle = handle(call, true);
    byte[] data = call.bytes(1);
    int end = handle.position + data.length;
    if (end > LARGEST) {
      close(call);
      throw new UaException(StatusCodes.Bad_RequestTooLarge, "The trust list is larger than 1 MB.");
    }
    handle.content = Arrays.copyOf(handle.content, Math.max(end, handle.content.length));
    System.arraycopy(data, 0, handle.content, handle.position, data.length);
    handle.position = end;
  }

  synchronized int position(PushCall call) throws UaException {
    return handle(call).position;
  }

  /** A position beyond the end means the end. */
  synchronized void seek(PushCall call) throws UaException {
    Handle handle = handle(call);
    long position = call.number(1);
    handle.position =
        Long.compareUnsigned(position, handle.content.length) < 0
            ? (int) position
            : handle.content.length;
  }

  synchronized void close(PushCall call) throws UaException {
    open.values().remove(handle(call));
  }

  /** Closes a file, and gives what has been written. */
  synchronized byte[] finish(PushCall call) throws UaException {
    Handle handle = handle(call, true);
    open.values().remove(handle);
    return handle.content;
  }

  private UInteger add(Handle handle) {
    handle.usedAt = clock.nanos();
    open.put(++lastNumber, handle);
    return uint(lastNumber);
  }

  private Handle handle(PushCall call, boolean writing) throws UaException {
    Handle handle = handle(call);
    if (handle.writing != writing) {
      throw new UaException(
          StatusCodes.Bad_InvalidState, "The trust list was not opened for that.");
    }
    return handle;
  }

  private Handle handle(PushCall call) throws UaException {
    Handle handle = count() == 0 ? null : open.get(call.number(0));
    if (handle == null || !handle.owner.equals(call.session())) {
      throw new UaException(
          StatusCodes.Bad_InvalidArgument,
          "This session has no such handle, or has left it idle for a minute.");
    }
    handle.usedAt = clock.nanos();
    return handle;
  }
}
