package drivebridge.tools.commissioning;

import drivebridge.drive.family.Family;
import drivebridge.field.familycheck.Secrets;
import drivebridge.field.link.Bytes;
import drivebridge.field.link.Link;
import drivebridge.field.modbus.frames.Result;
import drivebridge.field.modbus.frames.Transaction;
import drivebridge.gateway.model.LineSettings;
import drivebridge.gateway.traffic.ModbusText;
import drivebridge.gateway.traffic.TrafficLog;
import drivebridge.gateway.traffic.Wording;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Every frame of one line, in hexadecimal and in words, without any password. Used by one thread.
 */
final class FrameLog {
  private final LineSettings line;
  private final List<String> lines = new ArrayList<>();
  private final List<String> bytes = new ArrayList<>();
  private boolean receiving;
  private long start = -1;

  FrameLog(LineSettings line) {
    this.line = line;
  }

  List<String> lines() {
    return lines;
  }

  /** The same port, with what crosses it noted. */
  PortOpener tap(PortOpener port) {
    return wire -> {
      Link link = port.open(wire);
      lines.add("The port is opened at " + wire + ".");
      return new Link() {
        @Override
        public void write(Bytes sent) throws IOException {
          note(false, sent);
          link.write(sent);
        }

        @Override
        public @Nullable Chunk read(long deadline) throws IOException {
          Chunk chunk = link.read(deadline);
          if (chunk != null) {
            note(true, chunk.bytes());
          }
          return chunk;
        }

        @Override
        public void close() {
          link.close();
        }
      };
    };
  }

  /** Takes the transaction that the bytes since the last one belong to. */
  void add(Transaction done) {
    start = start < 0 ? done.sentAt() : start;
    Family family =
        line.drives().stream()
            .filter(drive -> drive.unit() == done.request().unit())
            .findAny()
            .orElseThrow()
            .family();
    // The configured family may be wrong.
    var secrets = new Secrets(family, false);
    TrafficLog.Text text = ModbusText.of(done, secrets, Wording.PLAIN);
    boolean secret =
        secrets.include(done.request().address()) && !(done.result() instanceof Result.Refused);
    lines.add(
        String.format(
            Locale.ROOT,
            "%9.1f ms  %s: %s",
            (done.sentAt() - start) / 1e6,
            text.request(),
            secret && done.result() instanceof Result.Values ? TrafficLog.MASK : text.result()));
    bytes.forEach(
        frame ->
            lines.add(
                " ".repeat(14)
                    + (secret && frame.startsWith("<") ? "< " + TrafficLog.MASK : frame)));
    bytes.clear();
  }

  private void note(boolean received, Bytes part) {
    boolean goesOn = received && receiving && !bytes.isEmpty();
    bytes.add(
        goesOn ? bytes.remove(bytes.size() - 1) + " " + part : (received ? "< " : "> ") + part);
    receiving = received;
  }
}
