package drivebridge.app.site;

import drivebridge.support.files.AtomicFile;
import drivebridge.support.files.StoredJson;
import drivebridge.support.input.Shell;
import drivebridge.support.input.UserText;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.apache.commons.io.IOUtils;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** An archive that has been read to its end, and found sound. */
final class SiteArchive implements AutoCloseable {
  /** Room for the trips of a thousand drives. */
  private static final int LONGEST_MANIFEST = 32_000_000;

  private final ZipFile zip;
  private final Manifest manifest;

  /** Why an archive that may be sound is of no use here. */
  private static final class Refusal extends IOException {
    private static final long serialVersionUID = 1;

    Refusal(String why) {
      super(why);
    }
  }

  private SiteArchive(ZipFile zip, String version) throws IOException {
    this.zip = zip;
    manifest = readManifest(version);
    requireListed();
    for (Manifest.Item item : manifest.files()) {
      var unused = copy(item, OutputStream.nullOutputStream());
    }
  }

  /** {@code version} is this program's. An {@link IOException} has a message for the user. */
  static SiteArchive open(Path file, String version) throws IOException {
    if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
      throw new IOException(
          "Cannot read %s. Check the path. %s".formatted(file, Shell.OWN.moreRights()));
    }
    ZipFile zip = null;
    try {
      zip = new ZipFile(file.toFile());
      return new SiteArchive(zip, version);
    } catch (Refusal e) {
      IOUtils.closeQuietly(zip);
      throw new IOException(
          "Nothing was restored, since %s %s.".formatted(file, e.getMessage()), e);
    } catch (IOException | JacksonException | IllegalArgumentException | DateTimeException e) {
      IOUtils.closeQuietly(zip);
      throw new IOException(
          "Nothing was restored, since %s is damaged, or is not from 'site backup' (%s). Use another archive."
              .formatted(file, UserText.printable(e.getMessage())),
          e);
    }
  }

  /** Whether an archive lists that file, without reading it. One that is damaged has none. */
  static boolean has(Path archive, String name) {
    try (var zip = new ZipFile(archive.toFile())) {
      ZipEntry entry = zip.getEntry(Manifest.FILES + name);
      return entry != null && entry.getSize() > 0;
    } catch (IOException e) {
      return false;
    }
  }

  Manifest manifest() {
    return manifest;
  }

  /** Into an empty folder. Only their owner can read the files. */
  void unpack(Path folder) throws IOException {
    for (Manifest.Item item : manifest.files()) {
      Path file = folder.resolve(item.name());
      Files.setLastModifiedTime(file, AtomicFile.stream(file, out -> copy(item, out)));
    }
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }

  private Manifest readManifest(String version) throws IOException {
    ZipEntry entry = zip.getEntry(Manifest.ENTRY);
    if (entry == null || entry.getSize() > LONGEST_MANIFEST) {
      throw new ZipException(Manifest.ENTRY + " is missing or too large");
    }
    byte[] bytes;
    try (InputStream in = zip.getInputStream(entry)) {
      bytes = in.readNBytes(LONGEST_MANIFEST);
    }
    // ZipFile checks no entry by itself.
    var sum = new CRC32();
    sum.update(bytes);
    if (sum.getValue() != entry.getCrc()) {
      throw new ZipException(Manifest.ENTRY + " has changed");
    }
    JsonMapper mapper = StoredJson.strictMapper();
    JsonNode root = mapper.readTree(bytes);
    String writer = root.path("version").asString("");
    // A newer program's stores may have formats that this one would refuse only at its start.
    if (root.path("formatVersion").asInt(0) > Manifest.FORMAT_VERSION
        || Arrays.compare(numbers(writer), numbers(version)) > 0) {
      throw new Refusal(
          "was written by a newer drivebridge (%s). Install that version first"
              .formatted(UserText.printable(writer)));
    } else if (!root.isObject()) {
      throw new ZipException(Manifest.ENTRY + " is empty");
    }
    Manifest read = mapper.treeToValue(root, Manifest.class);
    var unused = Instant.parse(read.time());
    return read;
  }

  private static int[] numbers(String version) {
    return Pattern.compile("\\d{1,9}")
        .matcher(version)
        .results()
        .limit(3)
        .mapToInt(number -> Integer.parseInt(number.group()))
        .toArray();
  }

  private void requireListed() throws IOException {
    List<String> names = manifest.files().stream().map(Manifest.Item::name).toList();
    for (String name : names) {
      if (!Manifest.staysInside(name)) {
        throw new ZipException("%s is not a name within the folder".formatted(name));
      }
      try {
        var unused = Path.of(name);
      } catch (InvalidPathException e) {
        throw new Refusal(
            "has a file named %s. Use a UTF-8 locale".formatted(UserText.printable(name)));
      }
    }
    if (!names.contains(manifest.configuration())
        || Set.copyOf(names).size() != names.size()
        || zip.stream().filter(entry -> !entry.isDirectory()).count() != names.size() + 1) {
      throw new ZipException("its files are not those that it lists");
    }
  }

  /** Reads no more than the manifest states. Returns when the file was modified. */
  private FileTime copy(Manifest.Item item, OutputStream out) throws IOException {
    ZipEntry entry = zip.getEntry(Manifest.FILES + item.name());
    if (entry == null || item.size() < 0) {
      throw new ZipException(item.name() + " is missing");
    }
    MessageDigest digest = Manifest.newDigest();
    try (InputStream in = zip.getInputStream(entry)) {
      if (IOUtils.copyLarge(in, new DigestOutputStream(out, digest), 0, item.size()) != item.size()
          || in.read() >= 0
          || !HexFormat.of().formatHex(digest.digest()).equals(item.sha256())) {
        throw new ZipException(item.name() + " has changed");
      }
    }
    return FileTime.from(Instant.parse(item.modified()));
  }
}
