package drivebridge.field.modbus.frames;

import static drivebridge.support.time.Clock.millis;

import drivebridge.field.link.Wire;

/**
 * How a line is spoken, and the times that it keeps.
 *
 * @param framing on the serial line itself
 * @param silenceMs the least pause before each request
 * @param timeoutMs from the end of a request to the start of its reply
 */
public record Timing(
    Wire wire, Framing framing, Transport transport, int silenceMs, int timeoutMs) {
  public static final int DEFAULT_SILENCE_MS = 10;
  public static final int DEFAULT_TIMEOUT_MS = 100;
  public static final int SHORTEST_TIMEOUT_MS = 5;
  public static final int LONGEST_TIMEOUT_MS = 10_000;

  /** Delta asks for a pause of over 10 ms, so exactly 10 ms would be too short. */
  private static final long MARGIN = 50_000;

  /** Never under 3.5 characters or 1.75 ms (Modbus over Serial Line 1.02, section 2.5.1.1). */
  public long silence() {
    return Math.max(millis(silenceMs) + MARGIN, Math.max(wire.nanos(7) / 2, 1_750_000));
  }

  /** The line time that a request takes, if the unit keeps the same pause before its reply. */
  public long cost(Request request) {
    return onWire(request) + 2 * silence();
  }

  /** The time of the request's characters and of its reply's. */
  public long onWire(Request request) {
    return sending(request) + answering(request);
  }

  /** The framing that the bridge itself sends and receives. */
  public Framing spoken() {
    return transport == Transport.MODBUS_TCP ? Framing.TCP : framing;
  }

  public long sending(Request request) {
    return wire.nanos(framing.length(Messages.requestLength(request)));
  }

  public long answering(Request request) {
    return wire.nanos(framing.length(Messages.replyLength(request)));
  }
}
