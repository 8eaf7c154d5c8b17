package drivebridge.app.service;

import drivebridge.support.input.Shell;
import drivebridge.support.time.Threads;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Asks the running bridge to reload. */
public final class ReloadClient {
  /** Longer than 31 silent drives take to be given up on. */
  private static final long PATIENCE_SECONDS = 120;

  private ReloadClient() {}

  /** An {@link IOException} has a message for the user. */
  public static ReloadAnswer ask(Path data, ReloadRequest request) throws IOException {
    if (Files.exists(data) && !Files.isWritable(data)) {
      throw new IOException(
          "Only someone who may write %s can reload the bridge. %s"
              .formatted(data, Shell.OWN.moreRights()));
    }
    try (SocketChannel channel = SocketChannel.open(StandardProtocolFamily.UNIX)) {
      connect(channel, data);
      var exchange =
          new FutureTask<>(
              () -> {
                SocketFile.write(channel, request);
                return SocketFile.read(channel, ReloadAnswer.class, SocketFile.LONGEST_ANSWER);
              });
      Threads.daemon("reload", exchange).start();
      return exchange.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
    } catch (UnsupportedOperationException e) {
      throw new IOException(
          "This system has no Unix sockets, by which 'reload' reaches the bridge. Windows has them from version 10 (1803) and Server 2019. Restart the bridge instead, which stops the motors.",
          e);
    } catch (ExecutionException | TimeoutException | InterruptedException e) {
      throw new IOException(
          "The bridge has not answered, so it may or may not have reloaded. Its log says which.",
          e);
    }
  }

  private static void connect(SocketChannel channel, Path data) throws IOException {
    try {
      SocketFile.use(data, channel::connect);
    } catch (SocketFile.PathTooLong e) {
      throw e;
    } catch (IOException e) {
      Path socket = SocketFile.in(data);
      throw new IOException(
          Files.exists(socket) && !Files.isWritable(socket)
              ? "This user may not use %s. %s".formatted(socket, Shell.OWN.moreRights())
              : "No bridge is running with the data folder %s. Start it, or wait until it is ready. A change of the key 'data' needs a restart."
                  .formatted(data),
          e);
    }
  }
}
