package drivebridge.testing;

import static drivebridge.support.time.Clock.millis;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import drivebridge.field.link.Bytes;
import drivebridge.field.link.Device;
import drivebridge.field.link.Link;
import drivebridge.field.link.Link.Chunk;
import drivebridge.field.sim.DeviceServer;
import drivebridge.support.time.Clock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;

/**
 * The master end of a pseudo-terminal, on Linux. The product opens the other end through a symbolic
 * link, as it would a name under /dev/serial/by-id; closing this end is an unplug.
 */
public final class Pty implements Link {
  private interface C extends Library {
    int open(String path, int flags);

    int unlockpt(int fd);

    String ptsname(int fd);

    int tcgetattr(int fd, byte[] termios);

    void cfmakeraw(byte[] termios);

    int tcsetattr(int fd, int when, byte[] termios);

    int ppoll(int[] pollfd, long count, long[] timespec, Pointer signals);

    long read(int fd, byte[] buffer, long count);

    long write(int fd, byte[] buffer, long count);

    int tcflow(int fd, int action);

    int close(int fd);
  }

  private static final C LIBC = Native.load("c", C.class);
  private static final int RDWR_NOCTTY_CLOEXEC = 0x2 | 0x100 | 0x80000;
  private static final int POLLIN = 1;
  private static final int TCOOFF = 0;
  private static final int TCOON = 1;

  private final Clock clock = Clock.system();
  private final Path name;
  private final int master;
  private final int slave;
  private volatile boolean closed;
  private Thread server;

  public Pty(Path name) throws IOException {
    this.name = name;
    master = LIBC.open("/dev/ptmx", RDWR_NOCTTY_CLOEXEC);
    if (master < 0 || LIBC.unlockpt(master) != 0) {
      throw new IOException("no pseudo-terminal");
    }
    // Holding the other end open spares us the hang-ups between the product's opens.
    slave = LIBC.open(LIBC.ptsname(master), RDWR_NOCTTY_CLOEXEC);
    byte[] termios = new byte[256];
    LIBC.tcgetattr(slave, termios);
    LIBC.cfmakeraw(termios);
    LIBC.tcsetattr(slave, 0, termios);
    Files.createSymbolicLink(name, Path.of(LIBC.ptsname(master)));
  }

  /** Puts the device on this end until it is closed. */
  public Pty serve(Device device) {
    server =
        new Thread(
            () -> {
              try {
                DeviceServer.serve(this, device, clock);
              } catch (IOException e) {
                // closed
              }
            });
    server.setDaemon(true);
    server.start();
    return this;
  }

  /** Makes the product's writes block, as with an adapter that hangs, or lets them go on. */
  public void hang(boolean on) {
    assertThat(LIBC.tcflow(slave, on ? TCOOFF : TCOON)).isZero();
  }

  @Override
  public void write(Bytes bytes) throws IOException {
    if (LIBC.write(master, bytes.toArray(), bytes.length()) != bytes.length()) {
      throw new IOException("short write");
    }
  }

  @Override
  public Chunk read(long deadline) throws IOException {
    while (!closed) {
      long left = deadline - clock.nanos();
      long[] wait = {0, Math.max(0, Math.min(left, millis(20)))};
      if (LIBC.ppoll(new int[] {master, POLLIN}, 1, wait, null) > 0) {
        byte[] buffer = new byte[512];
        int count = (int) LIBC.read(master, buffer, buffer.length);
        return new Chunk(Bytes.copyOf(Arrays.copyOf(buffer, count)), clock.nanos());
      }
      if (left <= wait[1]) {
        return null;
      }
    }
    throw new IOException("closed");
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      await().pollDelay(Duration.ZERO).until(() -> server == null || !server.isAlive());
      assertThat(name.toFile().delete()).isTrue();
      LIBC.close(slave);
      LIBC.close(master);
    }
  }
}
