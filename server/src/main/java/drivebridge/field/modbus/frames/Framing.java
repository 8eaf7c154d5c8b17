package drivebridge.field.modbus.frames;

import drivebridge.field.link.Bytes;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How a message of unit, function and data travels in a stream of bytes, in either direction. */
public enum Framing {
  RTU(256) {
    @Override
    public Bytes wrap(int id, Bytes message) {
      return Crc.append(message);
    }

    // A frame ends by its length and not by a pause, since USB adapters deliver in bursts.
    @Override
    @Nullable Frame at(Bytes bytes, int start, Lengths lengths) {
      int end = start + (bytes.length() - start < 4 ? 0 : lengths.of(bytes, start)) + 2;
      return end >= start + 4 && end <= bytes.length() && Crc.holds(bytes.slice(start, end))
          ? new Frame(0, bytes.slice(start, end - 2), start, end)
          : null;
    }
  },

  ASCII(513) {
    @Override
    public Bytes wrap(int id, Bytes message) {
      byte[] checked = message.plus(Bytes.of(lrc(message))).toArray();
      return Bytes.copyOf(
          (":" + HexFormat.of().withUpperCase().formatHex(checked) + "\r\n")
              .getBytes(StandardCharsets.US_ASCII));
    }

    @Override
    @Nullable Frame at(Bytes bytes, int start, Lengths lengths) {
      if (bytes.at(start) != ':') {
        return null;
      }
      Matcher line =
          ASCII_LINE.matcher(new String(bytes.from(start).toArray(), StandardCharsets.ISO_8859_1));
      Bytes checked =
          line.lookingAt() ? Bytes.copyOf(HexFormat.of().parseHex(line.group(1))) : Bytes.EMPTY;
      return checked.isEmpty() || lrc(checked) != 0
          ? null
          : new Frame(0, checked.slice(0, checked.length() - 1), start, start + line.end());
    }
  },

  TCP(260) {
    @Override
    public Bytes wrap(int id, Bytes message) {
      return Bytes.ofWords(List.of(id, 0, message.length())).plus(message);
    }

    @Override
    @Nullable Frame at(Bytes bytes, int start, Lengths lengths) {
      if (bytes.length() - start < 8 || bytes.wordAt(start + 2) != 0) {
        return null;
      }
      int end = start + 6 + bytes.wordAt(start + 4);
      return end >= start + 8 && end <= bytes.length()
          ? new Frame(bytes.wordAt(start), bytes.slice(start + 6, end), start, end)
          : null;
    }
  };

  /** A sound frame and the bytes that it takes up, {@code end} exclusive. Only TCP has an id. */
  public record Frame(int id, Bytes message, int start, int end) {}

  /** What RTU needs to know of requests, or of replies. */
  public interface Lengths {
    /** The length of the message that starts there, or 0 if none does. Three bytes can be read. */
    int of(Bytes bytes, int start);
  }

  private static final Pattern ASCII_LINE = Pattern.compile(":((?:\\p{XDigit}{2}){3,255})\r\n");

  private final int longestFrame;

  Framing(int longestFrame) {
    this.longestFrame = longestFrame;
  }

  public abstract Bytes wrap(int id, Bytes message);

  /** The first sound frame with a wanted message, wherever it starts. */
  public @Nullable Frame find(Bytes bytes, Lengths lengths, Predicate<Bytes> wanted) {
    for (int start = 0; start < bytes.length(); start++) {
      Frame frame = at(bytes, start, lengths);
      if (frame != null && wanted.test(frame.message())) {
        return frame;
      }
    }
    return null;
  }

  public int longestFrame() {
    return longestFrame;
  }

  /** The bytes that a message of that length takes. */
  int length(int message) {
    return switch (this) {
      case RTU -> message + 2;
      // The colon, two digits for each byte and for the LRC, and CR LF.
      case ASCII -> 1 + 2 * (message + 1) + 2;
      case TCP -> 6 + message;
    };
  }

  abstract @Nullable Frame at(Bytes bytes, int start, Lengths lengths);

  private static int lrc(Bytes bytes) {
    return -IntStream.range(0, bytes.length()).map(bytes::at).sum() & 0xFF;
  }
}
