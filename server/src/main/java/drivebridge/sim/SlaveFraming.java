package drivebridge.sim;

import drivebridge.link.Bytes;
import drivebridge.modbus.Crc;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How a slave finds requests in a stream of bytes, and wraps its replies. */
public enum SlaveFraming {
  RTU {
    @Override
    @Nullable Frame find(Bytes bytes) {
      for (int start = 0; start + 4 <= bytes.length(); start++) {
        Bytes rest = bytes.from(start);
        int length =
            switch (rest.at(1)) {
              case Functions.READ, Functions.WRITE_ONE, Functions.LOOP_TEST -> 8;
              case Functions.WRITE_SEVERAL -> 9 + (rest.length() > 6 ? rest.at(6) : 0);
              // An unknown function's length is unknown too, so it must fill the buffer.
              default -> start == 0 && rest.at(1) < 0x80 ? rest.length() : Integer.MAX_VALUE;
            };
        if (length <= rest.length() && Crc.holds(rest.slice(0, length))) {
          return new Frame(0, rest.slice(0, length - 2), start + length);
        }
      }
      return null;
    }

    @Override
    Bytes wrap(int id, Bytes message) {
      return Crc.append(message);
    }
  },

  ASCII {
    @Override
    @Nullable Frame find(Bytes bytes) {
      Matcher line = ASCII_LINE.matcher(new String(bytes.toArray(), StandardCharsets.ISO_8859_1));
      while (line.find()) {
        Bytes checked = Bytes.copyOf(HexFormat.of().parseHex(line.group(1)));
        if (lrc(checked) == 0) {
          return new Frame(0, checked.slice(0, checked.length() - 1), line.end());
        }
      }
      return null;
    }

    @Override
    Bytes wrap(int id, Bytes message) {
      byte[] checked = message.plus(Bytes.of(lrc(message))).toArray();
      String line = ":" + HexFormat.of().withUpperCase().formatHex(checked) + "\r\n";
      return Bytes.copyOf(line.getBytes(StandardCharsets.US_ASCII));
    }
  },

  TCP {
    @Override
    @Nullable Frame find(Bytes bytes) {
      if (bytes.length() < 8 || bytes.wordAt(2) != 0 || bytes.wordAt(4) < 2) {
        return null;
      }
      int end = 6 + bytes.wordAt(4);
      return end <= bytes.length() ? new Frame(bytes.wordAt(0), bytes.slice(6, end), end) : null;
    }

    @Override
    Bytes wrap(int id, Bytes message) {
      return Bytes.ofWords(List.of(id, 0, message.length())).plus(message);
    }
  };

  /**
   * @param id Modbus TCP's transaction id
   * @param message unit, function and data
   * @param end where the frame ends in the stream
   */
  record Frame(int id, Bytes message, int end) {}

  private static final Pattern ASCII_LINE = Pattern.compile(":((?:\\p{XDigit}{2}){3,255})\r\n");

  abstract @Nullable Frame find(Bytes bytes);

  abstract Bytes wrap(int id, Bytes message);

  private static int lrc(Bytes bytes) {
    return -IntStream.range(0, bytes.length()).map(bytes::at).sum() & 0xFF;
  }
}
