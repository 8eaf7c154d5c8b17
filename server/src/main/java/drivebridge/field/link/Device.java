package drivebridge.field.link;

import java.util.List;

/** The far end of a simulated line. It answers at once, and says when its bytes would arrive. */
public interface Device {
  /** Bytes that cross the wire back to back; the first is complete one character after start. */
  record Burst(Bytes bytes, long start, long nanosPerCharacter) {
    public long end() {
      return start + bytes.length() * nanosPerCharacter;
    }
  }

  /** The device as a device server shows it: each reply in one piece, once it is complete. */
  static Device inWholeFrames(Device device) {
    return (bytes, now) ->
        device.receive(bytes, now).stream()
            .map(burst -> new Burst(burst.bytes(), burst.end(), 0))
            .toList();
  }

  /** Takes bytes that the master starts to send at the given time. */
  List<Burst> receive(Bytes bytes, long now);

  /** Notes the speed and format in which the master sends from now on. */
  default void use(Wire wire) {}
}
