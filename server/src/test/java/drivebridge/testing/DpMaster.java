package drivebridge.testing;

import static drivebridge.support.time.Clock.millis;
import static java.util.stream.Collectors.joining;

import drivebridge.field.link.Bytes;
import drivebridge.field.link.Link;
import drivebridge.support.time.Clock;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Builds a class 1 master's telegrams, without any of the product's code. Its address is 2. */
public final class DpMaster {
  public static final String DEFAULTS =
      "2000 2001 0000 0000 2101 2102 2103 2104 0001 0002 0002 0001 0000";

  private final int slave;
  private final UnaryOperator<Bytes> transport;
  private boolean frameCount;

  /** {@code transport} sends a frame, and returns its answer or no bytes. */
  public DpMaster(int slave, UnaryOperator<Bytes> transport) {
    this.slave = slave;
    this.transport = transport;
  }

  /** An SD2 frame around everything from the destination address on. */
  public static Bytes frame(Bytes body) {
    int sum = IntStream.range(0, body.length()).map(body::at).sum();
    return Bytes.of(0x68, body.length(), body.length(), 0x68).plus(body).plus(Bytes.of(sum, 0x16));
  }

  /** Asks over a real link, and retries as a master does. */
  public static Bytes ask(Link link, Bytes request) {
    try {
      for (int tries = 0; tries < 20; tries++) {
        link.write(request);
        Bytes answer = request.at(4) == 0xFF ? Bytes.EMPTY : answer(link);
        if (request.at(4) == 0xFF || !answer.isEmpty()) {
          // On a busy machine an earlier try may be answered too, which must not pass for the next
          // answer.
          for (int late = 0; late < tries; late++) {
            answer(link);
          }
          return answer;
        }
      }
      throw new AssertionError("no answer to " + request);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Bytes answer(Link link) throws IOException {
    Bytes answer = Bytes.EMPTY;
    while (answer.isEmpty()
        || answer.length()
            < (answer.at(0) == 0xE5
                ? 1
                : answer.at(0) == 0x10 || answer.length() < 2 ? 6 : answer.at(1) + 6)) {
      Link.Chunk chunk = link.read(Clock.system().nanos() + millis(250));
      if (chunk == null) {
        return Bytes.EMPTY;
      }
      answer = answer.plus(chunk.bytes());
    }
    return answer;
  }

  /** With a watchdog of that many times 100 ms, or none for 0. */
  public void startUp(String module, String userParameters, int watchdog) {
    diagnosis();
    service(
        61,
        "%02X %02X 0A 00 08DB 01".formatted(watchdog == 0 ? 0x80 : 0x88, watchdog)
            + userParameters);
    service(62, module);
  }

  public void release() {
    service(61, "40 01 01 00 08DB 01" + DEFAULTS);
  }

  public String diagnosis() {
    Bytes answer = service(60, "");
    return answer.slice(9, answer.length() - 2).toString();
  }

  /** The answer's frame control byte and input words, such as "08: 0500 1770"; or "RS". */
  public String exchange(String outputs) {
    Bytes answer =
        transport.apply(frame(Bytes.of(slave, 2, nextControl()).plus(Hex.bytes(outputs))));
    if (answer.length() <= 6) {
      return answer.isEmpty() ? "none" : "RS";
    }
    return answer.slice(7, answer.length() - 2).words().stream()
        .map(Hex::word)
        .collect(joining(" ", Hex.word(answer.at(6)).substring(2) + ": ", ""));
  }

  public void globalControl(int command) {
    transport.apply(frame(Bytes.of(0xFF, 0x82, 0x46, 58, 62, command, 0)));
  }

  public Bytes service(int sap, String data) {
    return transport.apply(
        frame(Bytes.of(slave | 0x80, 0x82, nextControl(), sap, 62).plus(Hex.bytes(data))));
  }

  private int nextControl() {
    frameCount = !frameCount;
    return frameCount ? 0x7D : 0x5D;
  }
}
