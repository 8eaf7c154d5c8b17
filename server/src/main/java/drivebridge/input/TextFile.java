package drivebridge.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Reads a text file, however an editor saved it. */
public final class TextFile {
  private static final int LIMIT = 1024 * 1024;
  private static final String BYTE_ORDER_MARK = "\uFEFF";

  private static final char UNDECODABLE = 0xFFFD;

  private TextFile() {}

  /** {@code ifMissing} is the fix for a file that is not there. */
  public static String read(Path file, String ifMissing) {
    FileLine whole = new FileLine(file.toString(), 0);
    byte[] bytes;
    try (InputStream input = Files.newInputStream(file)) {
      bytes = input.readNBytes(LIMIT + 1);
    } catch (NoSuchFileException e) {
      throw whole.error("there is no such file", ifMissing);
    } catch (AccessDeniedException e) {
      throw whole.error("permission denied", "Let this user read the file");
    } catch (IOException e) {
      throw whole.error("it cannot be read (" + e.getMessage() + ")", "Name a text file");
    }
    if (bytes.length > LIMIT) {
      throw whole.error("it is larger than 1 MB", "Check that this is the right file");
    }
    return decode(file.toString(), bytes);
  }

  /** The text without a byte-order mark, and with every line ending in a line feed. */
  public static String decode(String source, byte[] bytes) {
    String text = characters(source, bytes).replace(BYTE_ORDER_MARK, "");
    // DOS tools end a file with Ctrl-Z.
    return text.replaceAll("\r*\n|\r", "\n").replaceFirst("\u001A\\z", "");
  }

  private static String characters(String source, byte[] bytes) {
    Charset wide = wideCharset(bytes);
    if (wide != null) {
      return new String(bytes, wide);
    }
    String utf8 = new String(bytes, UTF_8);
    int damaged = utf8.indexOf(UNDECODABLE);
    if (damaged < 0) {
      return utf8;
    }
    if (utf8.chars().allMatch(c -> c < 0x80 || c == UNDECODABLE)) {
      // Nothing in it is UTF-8, so it was saved as "ANSI".
      return new String(bytes, Charset.forName("windows-1252"));
    }
    throw new FileLine(source, (int) utf8.substring(0, damaged + 1).lines().count())
        .error(
            "this line has a character that is not UTF-8, though others in the file are",
            "Type it again, and save the file as UTF-8");
  }

  /**
   * Tells UTF-16 and UTF-32 by the mark, or by the zeros around a first character that is ASCII.
   */
  private static @Nullable Charset wideCharset(byte[] bytes) {
    String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
    if (start.matches("fffe0000|..000000")) {
      return Charset.forName("UTF-32LE");
    } else if (start.matches("0000feff|000000..")) {
      return Charset.forName("UTF-32BE");
    } else if (start.matches("fffe.*|..00.*")) {
      return StandardCharsets.UTF_16LE;
    }
    return start.matches("feff.*|00.*") ? StandardCharsets.UTF_16BE : null;
  }
}
