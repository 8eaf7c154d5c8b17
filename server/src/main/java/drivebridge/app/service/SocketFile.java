package drivebridge.app.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.json.JsonMapper;

/**
 * The socket in the data folder by which {@code reload} reaches the bridge, and the lines of JSON
 * that cross it.
 */
final class SocketFile {
  /** Binds or connects. */
  interface Use {
    void at(UnixDomainSocketAddress address) throws IOException;
  }

  /** Windows lets only administrators make the link that would shorten it. */
  static final class PathTooLong extends IOException {
    private static final long serialVersionUID = 1;

    private PathTooLong(Path data, IOException cause) {
      super(
          "The path of %s is too long for the socket of 'reload'. Set 'data' to one of at most %d bytes."
              .formatted(data, LONGEST_PATH - NAME.length() - 1),
          cause);
    }
  }

  private static final String NAME = "reload.sock";

  /** In bytes. Systems allow 104 or 108. */
  private static final int LONGEST_PATH = 100;

  /** A request has a path, and an answer may list all the faults of a file. */
  static final int LONGEST_REQUEST = 16 << 10;

  static final int LONGEST_ANSWER = 16 << 20;

  private SocketFile() {}

  static Path in(Path data) {
    return data.resolve(NAME);
  }

  /** A folder whose path is too long for a socket is reached through a link. */
  static void use(Path data, Use use) throws IOException {
    if (in(data).toString().getBytes(UTF_8).length <= LONGEST_PATH) {
      use.at(UnixDomainSocketAddress.of(in(data)));
      return;
    }
    Path folder = Files.createTempDirectory("drivebridge");
    Path link = folder.resolve("data");
    try {
      use.at(UnixDomainSocketAddress.of(in(linked(link, data))));
    } finally {
      Files.deleteIfExists(link);
      Files.delete(folder);
    }
  }

  private static Path linked(Path link, Path data) throws PathTooLong {
    try {
      return Files.createSymbolicLink(link, data);
    } catch (IOException e) {
      throw new PathTooLong(data, e);
    }
  }

  static void write(SocketChannel channel, Object message) throws IOException {
    String line = JsonMapper.shared().writeValueAsString(message) + "\n";
    Channels.newOutputStream(channel).write(line.getBytes(UTF_8));
  }

  /** Each side sends one message. */
  static <T> T read(SocketChannel channel, Class<T> type, int longest) throws IOException {
    var line = new ByteArrayOutputStream();
    ByteBuffer part = ByteBuffer.allocate(4096);
    do {
      if (channel.read(part.clear()) < 0 || line.size() > longest) {
        throw new EOFException();
      }
      line.write(part.array(), 0, part.position());
    } while (part.get(part.position() - 1) != '\n');
    try {
      return JsonMapper.shared().readValue(line.toByteArray(), type);
    } catch (JacksonException e) {
      throw new IOException(e);
    }
  }
}
