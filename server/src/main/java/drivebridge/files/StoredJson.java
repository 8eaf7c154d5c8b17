package drivebridge.files;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** A JSON file of the bridge's own, with its format version. For one thread at a time. */
public final class StoredJson {
  private static final Logger LOG = LoggerFactory.getLogger(StoredJson.class);
  private static final String VERSION = "formatVersion";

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
   * Nothing if there is no file, or a damaged one, which is set aside. An {@link IOException} has a
   * message for the user.
   *
   * @param decode gives nothing for contents that make no sense
   */
  public <T> Optional<T> read(Function<JsonNode, Optional<T>> decode) throws IOException {
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    try {
      JsonNode root = mapper.readTree(bytes());
      if (root.path(VERSION).asInt(0) > formatVersion) {
        throw new IOException(
            "%s was written by a newer drivebridge, and is left untouched. Run that version, or move the file away."
                .formatted(file));
      }
      Optional<T> contents = root.isObject() ? decode.apply(root) : Optional.empty();
      if (contents.isPresent()) {
        return contents;
      }
    } catch (JacksonException e) {
      LOG.debug("{} cannot be parsed.", file, e);
    }
    LOG.error(
        "{} is damaged, so the earlier {} are not shown. It is kept as {}.",
        file,
        atStake,
        AtomicFile.setAside(file));
    return Optional.empty();
  }

  public <T> Optional<T> read(Class<T> type) throws IOException {
    return read(root -> Optional.of(mapper.treeToValue(root, type)));
  }

  /** Returns whether the contents are on the disk. Only the first failure in a row is logged. */
  public boolean write(Object contents) {
    ObjectNode root = mapper.createObjectNode().put(VERSION, formatVersion);
    root.setAll(mapper.<ObjectNode>valueToTree(contents));
    try {
      AtomicFile.write(file, mapper.writerWithDefaultPrettyPrinter().writeValueAsBytes(root));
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

  private byte[] bytes() throws IOException {
    try {
      return Files.readAllBytes(file);
    } catch (IOException e) {
      throw new IOException("Cannot read " + file + ". Let this user read it, or move it away.", e);
    }
  }
}
