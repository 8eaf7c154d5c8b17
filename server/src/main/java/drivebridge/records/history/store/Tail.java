package drivebridge.records.history.store;

import drivebridge.records.history.samples.Sample;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;

/**
 * What has been recorded since the database's last commit. A commit writes whole pages, so between
 * two of them the samples are appended to a file beside the database, which outlasts a kill too.
 *
 * <p>That file holds records. Each has its length in 4 bytes, and then {@link Numbers}: the signed
 * time up to which all is recorded, any samples as the bytes of one {@link BlockCodec}, and the id
 * and the count of samples for each series among them. Its checksum is XORed with the database's
 * {@code token}. Each commit changes that, and the file is then overwritten from its start. So it
 * ends before the first record with a wrong checksum.
 */
final class Tail {
  /** The version of the schema that has brought it. */
  private static final int SINCE_VERSION = 3;

  private final List<Numbers.Reader> unread = new ArrayList<>();
  private final Map<Long, List<Sample>> samples = new HashMap<>();
  private long until;

  /**
   * The records that continue the database. Their bytes must have been read before its view began,
   * so that a commit in between has taken them over.
   */
  Tail(byte[] bytes, Sql sql) {
    until = recorded(sql, "until");
    if (bytes.length == 0 || sql.pragma("user_version") < SINCE_VERSION) {
      return;
    }
    int token = (int) recorded(sql, "token");
    for (var in = ByteBuffer.wrap(bytes); in.remaining() > Integer.BYTES; ) {
      int length = in.getInt();
      if (length <= Integer.BYTES || length > in.remaining()) {
        break;
      }
      byte[] record = new byte[length];
      in.get(record);
      if (!Numbers.areSound(withToken(record, token))) {
        break;
      }
      var numbers = new Numbers.Reader(record);
      until = numbers.getSigned();
      unread.add(numbers);
    }
  }

  static Path beside(Path database) {
    return Path.of(database + HistorySettings.TAIL_ENDING);
  }

  static byte[] bytesBeside(Path database) {
    try {
      return Files.readAllBytes(beside(database));
    } catch (NoSuchFileException e) {
      return new byte[0];
    } catch (AccessDeniedException e) {
      throw new StoreFailure(
          StoreFailure.Kind.PASSING,
          beside(database) + " cannot be read. Let this user read it",
          e);
    } catch (IOException e) {
      throw new StoreFailure(StoreFailure.Kind.DAMAGE, beside(database) + " cannot be read", e);
    }
  }

  static byte[] record(int token, long until, Map<Long, List<Sample>> samples) {
    var out = new Numbers.Writer().putSigned(until);
    if (!samples.isEmpty()) {
      List<Sample> all = new ArrayList<>();
      samples.values().forEach(all::addAll);
      out.putBytes(BlockCodec.encode(all));
      samples.forEach((series, own) -> out.put(series).put(own.size()));
    }
    byte[] record = withToken(out.finish(), token);
    return ByteBuffer.allocate(Integer.BYTES + record.length)
        .putInt(record.length)
        .put(record)
        .array();
  }

  /** The time up to which the database and its tail have everything. */
  long until() {
    return until;
  }

  /** By the ids of their series, in the order in which they were recorded. */
  Map<Long, List<Sample>> samples() {
    for (Numbers.Reader record : unread) {
      List<Sample> all = record.hasMore() ? BlockCodec.decode(record.getBytes()) : List.of();
      for (int from = 0; record.hasMore(); ) {
        List<Sample> own = samples.computeIfAbsent(record.get(), any -> new ArrayList<>());
        int to = from + (int) record.get();
        own.addAll(all.subList(from, to));
        from = to;
      }
    }
    unread.clear();
    return samples;
  }

  /** Within the caller's transaction. Returns the token for the next tail. */
  int moveInto(Sql sql) {
    samples().forEach((series, own) -> Store.addFresh(sql, series, own));
    int token = ThreadLocalRandom.current().nextInt();
    sql.update("UPDATE recorded SET until = ?, token = ?", until, token);
    return token;
  }

  /** For a copy of the database, which has no tail beside it. */
  static void moveInto(Path copy, byte[] bytes) {
    try (var sql = new Sql(copy, false)) {
      if (bytes.length > 0 && sql.pragma("user_version") >= SINCE_VERSION) {
        sql.transaction(() -> new Tail(bytes, sql).moveInto(sql));
      }
    }
  }

  private static long recorded(Sql sql, String column) {
    return sql.number("SELECT " + column + " FROM recorded")
        .orElseThrow(() -> StoreFailure.damage("a table is empty"));
  }

  /** Puts the token into the record's checksum, or takes it out again. */
  private static byte[] withToken(byte[] record, int token) {
    ByteBuffer.wrap(record)
        .putInt(record.length - Integer.BYTES, Numbers.checksumIn(record) ^ token);
    return record;
  }
}
