package drivebridge.front.opcua.subscriptions;

import java.lang.ref.WeakReference;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import org.eclipse.milo.opcua.sdk.server.util.RingBuffer;

/**
 * Ends a subscription's message before it outgrows its client's limit. Milo counts notifications,
 * and loses a message that turns out too large. Used under the subscription's lock.
 */
final class MessageParts {
  /** A response's header, its sequence numbers, and the results of acknowledgements. */
  private static final int ENVELOPE = 2048;

  /** Larger parts are no faster, and each is kept until it is acknowledged. */
  private static final int USUAL = 128 * 1024;

  private final IntSupplier largestResponse;
  private WeakReference<List<?>> message = new WeakReference<>(null);
  private int largest;
  private int used;

  MessageParts(IntSupplier largestResponse) {
    this.largestResponse = largestResponse;
  }

  /**
   * How many of an item's notifications the message still takes. One that no message could hold is
   * replaced in its queue by what {@code shorten} makes of it.
   */
  @SuppressWarnings("ReferenceEquality") // Milo fills one list for each message
  <T> int room(
      List<?> notifications,
      int most,
      RingBuffer<T> queue,
      ToIntFunction<T> size,
      UnaryOperator<T> shorten) {
    if (notifications != message.get()) {
      message = new WeakReference<>(notifications);
      largest = largestResponse.getAsInt() - ENVELOPE;
      used = 0;
    }
    int count = 0;
    for (; count < Math.min(most, queue.size()); count++) {
      int bytes = size.applyAsInt(queue.get(count));
      if (bytes > largest) {
        queue.set(count, shorten.apply(queue.get(count)));
        bytes = size.applyAsInt(queue.get(count));
      }
      if (used > 0 && used + bytes > Math.min(largest, USUAL)) {
        break;
      }
      used += bytes;
    }
    return count;
  }
}
