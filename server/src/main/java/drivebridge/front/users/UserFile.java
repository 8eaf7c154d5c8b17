package drivebridge.front.users;

import static java.nio.charset.StandardCharsets.UTF_8;

import drivebridge.gateway.model.Rights;
import drivebridge.gateway.model.Role;
import drivebridge.support.files.AtomicFile;
import drivebridge.support.files.DataFolder;
import drivebridge.support.input.Spelling;
import drivebridge.support.input.UserText;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.json.JsonWriteFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** The file users.json. Each {@link IOException} has a message for the user. */
public final class UserFile {
  private static final int WITHOUT_LIMITS = 1;

  /** A version that knows no limits refuses this one, and so takes nobody for a full user. */
  private static final int FORMAT_VERSION = 2;

  private static final Set<String> KEYS =
      Set.of("name", "role", "passwordHash", "drives", "parameters");
  private static final int LIMIT = 1024 * 1024;

  /** Changes the list in place, or throws to leave the file as it is. */
  public interface Change {
    void apply(List<User> users) throws IOException;
  }

  private final Path folder;
  private final Path file;

  public UserFile(Path data) {
    folder = data;
    file = data.resolve(DataFolder.USERS);
  }

  public Path path() {
    return file;
  }

  public List<User> read() throws IOException {
    return parse(content());
  }

  /** One process at a time, so that two commands cannot lose each other's change. */
  public void change(Change change) throws IOException {
    Path lockFile = folder.resolve(".users.lock");
    try {
      AtomicFile.makeFolder(folder);
      try (FileChannel lock =
          FileChannel.open(
              lockFile,
              StandardOpenOption.CREATE,
              StandardOpenOption.WRITE,
              LinkOption.NOFOLLOW_LINKS)) {
        AtomicFile.giveToOwnerOf(folder, lockFile);
        lock.lock();
        List<User> users = new ArrayList<>(read());
        change.apply(users);
        AtomicFile.write(file, format(users));
      }
    } catch (FileSystemException e) {
      throw new IOException(
          "Cannot write %s. Let this user write there, or set 'data' to another folder."
              .formatted(file),
          e);
    }
  }

  /** Null if there is no file. */
  byte @Nullable [] content() throws IOException {
    try (InputStream input = Files.newInputStream(file)) {
      return input.readNBytes(LIMIT + 1);
    } catch (NoSuchFileException e) {
      return null;
    } catch (IOException e) {
      throw new IOException("Cannot read %s. Let this user read it.".formatted(file), e);
    }
  }

  List<User> parse(byte @Nullable [] content) throws IOException {
    if (content == null) {
      return List.of();
    }
    if (content.length > LIMIT) {
      throw damaged("it is larger than 1 MB");
    }
    JsonNode root;
    try {
      root =
          JsonMapper.builder()
              .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
              .build()
              .readTree(content);
    } catch (JacksonException e) {
      throw damaged(
          "it is not valid JSON"
              + (e.getLocation() == null ? "" : " at line " + e.getLocation().getLineNr()));
    }
    int version = root.path("formatVersion").asInt(0);
    if (version > FORMAT_VERSION) {
      throw new IOException(
          "%s has format version %d, from a newer drivebridge. Upgrade this one."
              .formatted(file, version));
    }
    if (version < WITHOUT_LIMITS || !root.path("users").isArray()) {
      throw damaged("it lacks formatVersion or users");
    }
    List<User> users = new ArrayList<>();
    for (JsonNode entry : root.path("users")) {
      String name = entry.path("name").asString("").strip();
      String roleName = entry.path("role").asString("").strip();
      String hash = entry.path("passwordHash").asString("").strip();
      Role role = Spelling.find(roleName, List.of(Role.values())).orElse(null);
      if (!User.isValidName(name) || User.find(users, name).isPresent()) {
        throw damaged(
            "the name of user " + (users.size() + 1) + " is missing, invalid or repeated");
      }
      if (role == null || !Passwords.isHash(hash)) {
        throw damaged(
            "the %s of %s is missing or invalid"
                .formatted(role == null ? "role" : "passwordHash", name));
      }
      var rights = new Rights(role, limit(entry, "drives", name), limit(entry, "parameters", name));
      if (version == WITHOUT_LIMITS && rights.isLimited()) {
        throw damaged("the limits of %s need formatVersion %d".formatted(name, FORMAT_VERSION));
      } else if (version > WITHOUT_LIMITS && !KEYS.containsAll(entry.propertyNames())) {
        // A misspelt limit must not leave a full user.
        throw damaged(name + " has an unknown key");
      }
      users.add(new User(name, rights, hash));
    }
    return List.copyOf(users);
  }

  /** Empty only if the key is missing, since that lifts the limit. */
  private List<String> limit(JsonNode user, String key, String name) throws IOException {
    JsonNode list = user.path(key);
    if (!list.isMissingNode()
        && (!list.isArray()
            || list.isEmpty()
            || !list.valueStream()
                .allMatch(item -> item.isString() && UserText.isName(item.asString())))) {
      throw damaged("the %s of %s are not a list of names".formatted(key, name));
    }
    return list.valueStream()
        .map(item -> Normalizer.normalize(item.asString(), Normalizer.Form.NFC))
        .toList();
  }

  private static byte[] format(List<User> users) {
    // In pure ASCII the file survives any editor.
    JsonMapper mapper = JsonMapper.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();
    // A version that lacks the role would call the file damaged, where it is only newer.
    boolean newer =
        users.stream()
            .anyMatch(user -> user.rights().isLimited() || user.role() == Role.SECURITY_ADMIN);
    ObjectNode root =
        mapper.createObjectNode().put("formatVersion", newer ? FORMAT_VERSION : WITHOUT_LIMITS);
    ArrayNode list = root.putArray("users");
    for (User user : users) {
      ObjectNode entry =
          list.addObject()
              .put("name", user.name())
              .put("role", Spelling.of(user.role()))
              .put("passwordHash", user.passwordHash());
      user.rights().drives().forEach(drive -> entry.withArrayProperty("drives").add(drive));
      user.rights().parameters().forEach(key -> entry.withArrayProperty("parameters").add(key));
    }
    return (mapper.writerWithDefaultPrettyPrinter().writeValueAsString(root) + "\n")
        .getBytes(UTF_8);
  }

  private IOException damaged(String why) {
    return new IOException(
        "%s is damaged: %s. Restore it, or move it away and add the users again."
            .formatted(file, why));
  }
}
