package drivebridge.support.input;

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

/**
 * A text file, however an editor saved it.
 *
 * @param text without a byte-order mark, and with every line ending in a line feed
 */
public record TextFile(String name, String text, Encoding encoding) {
  public static final int LIMIT = 1024 * 1024;
  private static final String BYTE_ORDER_MARK = "\uFEFF";

  private static final char UNDECODABLE = 0xFFFD;

  /** {@code ifMissing} is the fix for a file that is not there. */
  public static TextFile read(Path file, String ifMissing) {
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
    return of(file.toString(), bytes);
  }

  /** Refuses what is too large, or no text. */
  public static TextFile of(String name, byte[] bytes) {
    FileLine whole = new FileLine(name, 0);
    // The marks of a ZIP file, as in .xlsx and .ods, and of the older .xls.
    if (start(bytes).matches("504b0304|d0cf11e0")) {
      throw whole.error(
          "this is a workbook, or another document that is not plain text",
          "Save a table as CSV, and a configuration as plain text");
    } else if (bytes.length > LIMIT) {
      throw whole.error("it is larger than 1 MB", "Check that this is the right file");
    }
    return decode(name, bytes);
  }

  /** For a text of which every character counts. */
  public static String decodeAll(String source, byte[] bytes) {
    TextFile file = decode(source, bytes);
    if (file.encoding == Encoding.UNKNOWN) {
      throw file.encoding.unreadable(new FileLine(source, 0), "it");
    }
    return file.text;
  }

  /** Unicode, or else Windows-1252. Statistical detectors misread short files, even in UTF-8. */
  public static TextFile decode(String source, byte[] bytes) {
    Charset wide = wideCharset(bytes);
    String text = new String(bytes, wide == null ? UTF_8 : wide);
    Encoding encoding = Encoding.UNICODE;
    if (wide == null && text.indexOf(UNDECODABLE) >= 0) {
      encoding =
          text.chars().allMatch(c -> c < 0x80 || c == UNDECODABLE)
              ? Encoding.ASSUMED
              : Encoding.UNKNOWN;
      text =
          encoding == Encoding.ASSUMED
              ? new String(bytes, Charset.forName("windows-1252"))
              : text.replace(BYTE_ORDER_MARK, "")
                  .replaceAll("[^\\p{ASCII}]", String.valueOf(UNDECODABLE));
    }
    text = text.replace(BYTE_ORDER_MARK, "").replaceAll("(?<!\r)\r++\n", "\n").replace('\r', '\n');
    // DOS tools end a file with Ctrl-Z.
    return new TextFile(source, text.replaceFirst("\u001A\\z", ""), encoding);
  }

  private static String start(byte[] bytes) {
    return HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
  }

  /**
   * Tells UTF-16 and UTF-32 by the mark, or by the zeros around a first character that is ASCII.
   */
  private static @Nullable Charset wideCharset(byte[] bytes) {
    String start = start(bytes);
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
