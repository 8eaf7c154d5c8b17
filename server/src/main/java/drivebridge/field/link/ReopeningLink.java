package drivebridge.field.link;

import static drivebridge.support.time.Clock.millis;

import drivebridge.field.link.Link.Chunk;
import drivebridge.support.time.Clock;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A link that opens on first use and again after a failure, with back-off. While it waits, every
 * use fails at once. An outage costs one log line, and another only if its cause changes.
 */
public final class ReopeningLink implements Link {
  private static final Logger LOG = LoggerFactory.getLogger(ReopeningLink.class);
  private static final long FIRST_WAIT = millis(100);
  private static final long LONGEST_WAIT = millis(1000);

  private final String name;
  private final String consequence;
  private final Opener opener;
  private final Clock clock;
  private @Nullable Link link;
  private long retryAt;
  private long wait = FIRST_WAIT;
  private boolean outage;

  /** Whether the link has been reopened, and has brought nothing since. */
  private boolean onTrial;

  /** Whether it was lost again on trial, as with a device server that hangs up at once. */
  private boolean flapping;

  private @Nullable String cause;

  /** The name starts each log line, and {@code consequence} says what an outage means. */
  public ReopeningLink(String name, String consequence, Opener opener, Clock clock) {
    this.consequence = consequence;
    this.name = name;
    this.opener = opener;
    this.clock = clock;
  }

  public String name() {
    return name;
  }

  @Override
  public void write(Bytes bytes) throws IOException {
    Link open = open();
    try {
      open.write(bytes);
    } catch (IOException e) {
      throw lost(e);
    }
  }

  @Override
  public @Nullable Chunk read(long deadline) throws IOException {
    Link open = open();
    try {
      Chunk chunk = open.read(deadline);
      if (chunk != null && onTrial) {
        if (flapping) {
          LOG.info("{} is open.", name);
        }
        onTrial = false;
        flapping = false;
        wait = FIRST_WAIT;
      }
      return chunk;
    } catch (IOException e) {
      throw lost(e);
    }
  }

  /** A port that refuses is closed, so that it opens again as it is configured. */
  @Override
  public void use(Wire wire) throws IOException {
    Link open = open();
    try {
      open.use(wire);
    } catch (IOException e) {
      throw lost(e);
    }
  }

  @Override
  public String adapter() {
    return link == null ? "" : link.adapter();
  }

  /** Lets the next use try to open at once, for something that cannot wait. */
  public void skipBackOff() {
    retryAt = 0;
  }

  @Override
  public void close() {
    if (link != null) {
      link.close();
      link = null;
    }
  }

  private Link open() throws IOException {
    if (link != null) {
      return link;
    }
    if (clock.nanos() < retryAt) {
      throw new IOException("waiting to reopen " + name);
    }
    try {
      link = opener.open();
    } catch (IOException e) {
      if (!outage || (cause != null && !cause.equals(e.getMessage()))) {
        LOG.warn("{} cannot be opened: {}. {} until it opens.", name, e.getMessage(), consequence);
      }
      cause = e.getMessage();
      backOff();
      throw e;
    }
    if (outage && !flapping) {
      LOG.info("{} is open.", name);
    }
    onTrial |= outage;
    outage = false;
    cause = null;
    return link;
  }

  private IOException lost(IOException e) {
    if (!flapping) {
      LOG.warn("{} is gone: {}. {} until it is back.", name, e.getMessage(), consequence);
    }
    flapping = onTrial;
    close();
    backOff();
    return e;
  }

  private void backOff() {
    outage = true;
    retryAt = clock.nanos() + wait;
    wait = Math.min(2 * wait, LONGEST_WAIT);
  }
}
