package drivebridge.support.files;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/**
 * A JSON file of the bridge's own, with its format version. A copy beside it has the same contents,
 * since an older one could undo what was done since. For one thread at a time.
 */
public final class StoredJson {
  private static final Logger LOG = LoggerFactory.getLogger(StoredJson.class);
  private static final String VERSION = "formatVersion";

  private static final int LONGEST = 16_000_000;

  private final Path file;
  private final int formatVersion;
  private final JsonMapper mapper;
  private final String atStake;
  private boolean failing;

  /** {@code atStake} names what the file holds, for the log. */
  public StoredJson(Path file, int formatVersion, JsonMapper mapper, String atStake) {
    this.file = file;
    this.formatVersion = formatVersion;
    this.mapper = mapper;
    this.atStake = atStake;
  }

  /** For records, none of whose components may be missing or null. */
  public static JsonMapper strictMapper() {
    return JsonMapper.builder()
        .enable(
            DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES,
            DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
        .changeDefaultNullHandling(any -> JsonSetter.Value.forContentNulls(Nulls.FAIL))
        .build();
  }

  /**
   * From the copy if the file is damaged or missing, and nothing if that is too. A damaged file is
   * set aside. An {@link IOException} has a message for the user.
   *
   * @param decode gives nothing for contents that make no sense
   */
  public <T> Optional<T> read(Function<JsonNode, Optional<T>> decode) throws IOException {
    Path copy = copyOf(file);
    byte[] own = bytes(file);
    byte[] copied = bytes(copy);
    // A file that cannot be read counts as damaged only if there is a copy to go on with.
    Optional<T> contents =
        own != null || copied == null ? decoded(file, own, decode) : Optional.empty();
    if (contents.isPresent()) {
      renewCopy(requireNonNull(own), copied);
      return contents;
    } else if (Files.notExists(file) && Files.notExists(copy)) {
      return contents;
    }
    String what = Files.exists(file) ? "was damaged" + setAside() : "was missing";
    contents = decoded(copy, copied, decode);
    if (contents.isEmpty()) {
      Losses.record(file, "%s %s, so the earlier %s are lost.".formatted(file, what, atStake));
      return contents;
    }
    LOG.warn("{} {}. Its copy is sound, so nothing is lost.", file, what);
    try {
      AtomicFile.write(file, requireNonNull(copied));
    } catch (IOException e) {
      // The copy serves until the next write.
    }
    return contents;
  }

  /** Whether earlier contents are lost, and nobody has seen that yet. */
  public boolean hasLost() {
    return Losses.areNotedFor(file);
  }

  public <T> Optional<T> read(Class<T> type) throws IOException {
    return read(root -> Optional.of(mapper.treeToValue(root, type)));
  }

  /** {@code upgrade} adds to a file of an older format what it lacks. */
  public <T> Optional<T> read(Class<T> type, Consumer<JsonNode> upgrade) throws IOException {
    return read(upgrading(type, upgrade));
  }

  /** As {@link #read(Class)}, but it mends nothing, so another process may be writing the file. */
  public <T> Optional<T> peek(Class<T> type) throws IOException {
    return peek(type, older -> {});
  }

  public <T> Optional<T> peek(Class<T> type, Consumer<JsonNode> upgrade) throws IOException {
    Function<JsonNode, Optional<T>> decode = upgrading(type, upgrade);
    Optional<T> own = decoded(file, bytes(file), decode);
    return own.isPresent() ? own : decoded(copyOf(file), bytes(copyOf(file)), decode);
  }

  /** With its copy, as far as the disk allows. */
  public void delete() {
    FileUtils.deleteQuietly(copyOf(file).toFile());
    FileUtils.deleteQuietly(file.toFile());
  }

  /** Returns whether the contents are on the disk. Only the first failure in a row is logged. */
  public boolean write(Object contents) {
    ObjectNode root = mapper.createObjectNode().put(VERSION, formatVersion);
    root.setAll(mapper.<ObjectNode>valueToTree(contents));
    try {
      byte[] bytes = mapper.writerWithDefaultPrettyPrinter().writeValueAsBytes(root);
      AtomicFile.write(file, bytes);
      writeCopy(bytes);
      failing = false;
    } catch (IOException e) {
      if (!failing) {
        LOG.error(
            "Cannot write {} ({}), so a restart would forget the latest {}. Check the disk.",
            file,
            e.getMessage(),
            atStake);
      }
      failing = true;
    }
    return !failing;
  }

  static Path copyOf(Path file) {
    return Path.of(file + ".copy");
  }

  private <T> Function<JsonNode, Optional<T>> upgrading(Class<T> type, Consumer<JsonNode> upgrade) {
    return root -> {
      if (root.path(VERSION).asInt(0) < formatVersion) {
        upgrade.accept(root);
      }
      return Optional.of(mapper.treeToValue(root, type));
    };
  }

  /** A power cut may have left an old one, and version 0.2.0 has made none. */
  private void renewCopy(byte[] own, byte @Nullable [] copied) {
    try {
      if (!Arrays.equals(own, copied)) {
        writeCopy(own);
      }
    } catch (IOException e) {
      // The next write makes it.
    }
  }

  private void writeCopy(byte[] bytes) throws IOException {
    try {
      AtomicFile.writeUnsynced(copyOf(file), bytes);
    } catch (IOException e) {
      Files.deleteIfExists(copyOf(file));
    }
  }

  private <T> Optional<T> decoded(
      Path from, byte @Nullable [] bytes, Function<JsonNode, Optional<T>> decode)
      throws IOException {
    if (bytes == null && Files.exists(from)) {
      throw new IOException("Cannot read " + from + ". Let this user read it, or move it away.");
    } else if (bytes == null || bytes.length > LONGEST) {
      return Optional.empty();
    }
    try {
      JsonNode root = mapper.readTree(bytes);
      if (root.path(VERSION).asInt(0) > formatVersion) {
        throw new IOException(
            "%s was written by a newer drivebridge, and is left untouched. Run that version, or move the file away."
                .formatted(from));
      }
      return root.isObject() ? decode.apply(root) : Optional.empty();
    } catch (JacksonException e) {
      LOG.debug("{} cannot be parsed.", from, e);
      return Optional.empty();
    }
  }

  private String setAside() {
    try {
      return " (it is kept as " + AtomicFile.setAside(file) + ")";
    } catch (IOException e) {
      return "";
    }
  }

  /** Null if it is missing, or cannot be read. */
  private static byte @Nullable [] bytes(Path from) {
    try (InputStream in = Files.newInputStream(from)) {
      return in.readNBytes(LONGEST + 1);
    } catch (IOException e) {
      return null;
    }
  }
}
