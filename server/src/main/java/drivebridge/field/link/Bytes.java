package drivebridge.field.link;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An immutable run of bytes, read as unsigned values. */
public final class Bytes {
  public static final Bytes EMPTY = new Bytes(new byte[0]);

  private static final HexFormat HEX = HexFormat.ofDelimiter(" ").withUpperCase();

  private final byte[] data;

  private Bytes(byte[] data) {
    this.data = data;
  }

  public static Bytes copyOf(byte[] data) {
    return new Bytes(data.clone());
  }

  /** The low eight bits of each value. */
  public static Bytes of(int... values) {
    byte[] data = new byte[values.length];
    for (int i = 0; i < data.length; i++) {
      data[i] = (byte) values[i];
    }
    return new Bytes(data);
  }

  /** Each value as a big-endian word. */
  public static Bytes ofWords(List<Integer> words) {
    ByteBuffer buffer = ByteBuffer.allocate(2 * words.size());
    words.forEach(word -> buffer.putShort(word.shortValue()));
    return new Bytes(buffer.array());
  }

  public int length() {
    return data.length;
  }

  public boolean isEmpty() {
    return data.length == 0;
  }

  public int at(int index) {
    return data[index] & 0xFF;
  }

  /** The big-endian word that starts at the index. */
  public int wordAt(int index) {
    return at(index) << 8 | at(index + 1);
  }

  public List<Integer> words() {
    Integer[] words = new Integer[data.length / 2];
    Arrays.setAll(words, i -> wordAt(2 * i));
    return List.of(words);
  }

  public Bytes slice(int from, int to) {
    Objects.checkFromToIndex(from, to, data.length);
    return new Bytes(Arrays.copyOfRange(data, from, to));
  }

  public Bytes from(int index) {
    return slice(index, data.length);
  }

  public Bytes plus(Bytes more) {
    byte[] joined = Arrays.copyOf(data, data.length + more.data.length);
    System.arraycopy(more.data, 0, joined, data.length, more.data.length);
    return new Bytes(joined);
  }

  /** Where the part first occurs, or -1. */
  public int indexOf(Bytes part) {
    int length = part.data.length;
    for (int i = 0; i + length <= data.length; i++) {
      if (Arrays.equals(data, i, i + length, part.data, 0, length)) {
        return i;
      }
    }
    return -1;
  }

  public byte[] toArray() {
    return data.clone();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Bytes bytes && Arrays.equals(data, bytes.data);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(data);
  }

  @Override
  public String toString() {
    return HEX.formatHex(data);
  }
}
