package drivebridge.app.service;

import static drivebridge.support.time.Clock.millis;

import drivebridge.support.files.AtomicFile;
import drivebridge.support.time.Clock;
import drivebridge.support.time.Threads;
import drivebridge.support.windows.OwnerOnly;
import drivebridge.support.windows.Windows;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.nio.ByteBuffer;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.util.EnumSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiFunction;
import jdk.net.ExtendedSocketOptions;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes reload requests on a socket in the data folder, from those who may write that folder. */
public final class ReloadListener {
  private static final Logger LOG = LoggerFactory.getLogger(ReloadListener.class);

  private static final int MOST_UNREAD = 16;

  /** Those whose requests are not whole yet. */
  private final Queue<SocketChannel> unread = new ConcurrentLinkedQueue<>();

  private final Path data;
  private final BiFunction<ReloadRequest, String, ReloadAnswer> reload;
  private volatile @Nullable ServerSocketChannel server;

  /** {@code reload} is given each request with the name of the system's user who has sent it. */
  public ReloadListener(Path data, BiFunction<ReloadRequest, String, ReloadAnswer> reload) {
    this.data = data;
    this.reload = reload;
  }

  /** A socket that cannot be made costs the command, and not the drives. */
  public void start() {
    try {
      ServerSocketChannel opened = open();
      server = opened;
      Threads.daemon("reload listener", () -> listen(opened)).start();
    } catch (IOException | UnsupportedOperationException e) {
      LOG.warn(
          "The command 'reload' cannot reach this bridge, since {} cannot be made ({}). {}",
          SocketFile.in(data),
          e.getMessage(),
          Windows.IS_HOST ? "A change needs a restart." : "Send SIGHUP instead.");
    }
  }

  public void stop() {
    ServerSocketChannel open = server;
    if (open != null) {
      try (open) {
        Files.deleteIfExists(SocketFile.in(data));
      } catch (IOException e) {
        // The next start replaces it.
      }
    }
  }

  private ServerSocketChannel open() throws IOException {

    Files.deleteIfExists(SocketFile.in(data));
    ServerSocketChannel channel = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
    try {
      SocketFile.use(data, channel::bind);
      limitToWritersOfFolder();
      // Under a lax umask, anyone could connect until now.
      channel.configureBlocking(false);
      for (SocketChannel early = channel.accept(); early != null; early = channel.accept()) {
        early.close();
      }
      channel.configureBlocking(true);
      return channel;
    } catch (IOException e) {
      channel.close();
      throw e;
    }
  }

  /** On Windows, a folder's writers are often all users, so only its owner is let in. */
  private void limitToWritersOfFolder() throws IOException {
    Path socket = SocketFile.in(data);
    if (Windows.IS_HOST) {
      OwnerOnly.restrict(socket, data);
      return;
    }
    PosixFileAttributes folder = Files.readAttributes(data, PosixFileAttributes.class);
    Set<PosixFilePermission> rights =
        EnumSet.of(PosixFilePermission.GROUP_WRITE, PosixFilePermission.OTHERS_WRITE);
    rights.retainAll(folder.permissions());
    rights.addAll(List.of(PosixFilePermission.OWNER_READ, PosixFilePermission.OWNER_WRITE));
    try {
      Files.getFileAttributeView(socket, PosixFileAttributeView.class, LinkOption.NOFOLLOW_LINKS)
          .setGroup(folder.group());
    } catch (IOException e) {
      // This user is not in the folder's group, and its own must not stand in for that.
      rights.remove(PosixFilePermission.GROUP_WRITE);
    }
    Files.setPosixFilePermissions(socket, rights);
    AtomicFile.giveToOwnerOf(data, socket);
  }

  private void listen(ServerSocketChannel channel) {
    while (channel.isOpen()) {
      try {
        SocketChannel client = channel.accept();
        // A thread for each, so that one who stalls holds up nobody.
        unread.add(client);
        if (unread.size() > MOST_UNREAD) {
          unread.remove().close();
        }
        Threads.daemon("reload", () -> serve(client)).start();
      } catch (IOException e) {
        // It has been closed, or the process has run out of files for now.
        Clock.system().sleepUntil(Clock.system().nanos() + millis(100));
      }
    }
  }

  private void serve(SocketChannel client) {
    try (client) {
      ReloadRequest request =
          SocketFile.read(client, ReloadRequest.class, SocketFile.LONGEST_REQUEST);
      unread.remove(client);
      // One that has waited for a frozen bridge, and been given up, must not stop a motor later.
      client.configureBlocking(false);
      if (client.read(ByteBuffer.allocate(1)) == 0) {
        client.configureBlocking(true);
        SocketFile.write(client, reload.apply(request, user(client)));
      }
    } catch (IOException e) {
      unread.remove(client);
      LOG.debug("Whoever asked for a reload has gone.", e);
    }
  }

  private static String user(SocketChannel client) throws IOException {
    return client.supportedOptions().contains(ExtendedSocketOptions.SO_PEERCRED)
        ? client.getOption(ExtendedSocketOptions.SO_PEERCRED).user().getName()
        : "unknown";
  }
}
