package drivebridge.app.site;

import static java.nio.charset.StandardCharsets.UTF_8;

import drivebridge.support.files.StoredJson;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.file.attribute.FileTime;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.io.IOUtils;

/** Writes an archive's files, and then its manifest. */
final class ArchiveWriter {
  private final List<Manifest.Item> items = new ArrayList<>();
  private final Set<String> taken = new HashSet<>();
  private final ZipOutputStream zip;

  ArchiveWriter(OutputStream out) {
    zip = new ZipOutputStream(new BufferedOutputStream(out));
    // The bridge's own computer does the work, and may be a small one.
    zip.setLevel(Deflater.BEST_SPEED);
  }

  /** Reserves a name that is as near to this one as every system allows. */
  String claim(String wanted) {
    String portable = Manifest.portable(wanted);
    int slash = portable.lastIndexOf('/') + 1;
    String name = portable;
    for (int number = 2; !taken.add(name.toLowerCase(Locale.ROOT)); number++) {
      name = portable.substring(0, slash) + number + "-" + portable.substring(slash);
    }
    return name;
  }

  void add(String claimed, String text, Instant modified) throws IOException {
    add(claimed, new ByteArrayInputStream(text.getBytes(UTF_8)), Long.MAX_VALUE, modified);
  }

  void add(String claimed, OpenFile file) throws IOException {
    add(claimed, Channels.newInputStream(file.channel()), file.length(), file.modified());
  }

  void finish(Function<List<Manifest.Item>, Manifest> manifest) throws IOException {
    zip.putNextEntry(new ZipEntry(Manifest.ENTRY));
    zip.write(
        StoredJson.strictMapper()
            .writerWithDefaultPrettyPrinter()
            .writeValueAsBytes(manifest.apply(items)));
    zip.finish();
    zip.flush();
  }

  private void add(String name, InputStream content, long longest, Instant modified)
      throws IOException {
    var entry = new ZipEntry(Manifest.FILES + name);
    entry.setLastModifiedTime(FileTime.from(modified));
    zip.putNextEntry(entry);
    MessageDigest digest = Manifest.newDigest();
    long size = IOUtils.copyLarge(content, new DigestOutputStream(zip, digest), 0, longest);
    items.add(
        new Manifest.Item(
            name, size, HexFormat.of().formatHex(digest.digest()), modified.toString()));
  }
}
