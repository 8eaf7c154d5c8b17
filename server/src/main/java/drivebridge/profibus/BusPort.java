package drivebridge.profibus;

import static drivebridge.time.Clock.millis;

import drivebridge.link.Bytes;
import drivebridge.link.Link;
import drivebridge.link.Link.Chunk;
import drivebridge.link.ReopeningLink;
import drivebridge.time.Clock;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The bus's port: it reopens, and with {@code baud: auto} tries each rate until frames make sense.
 */
final class BusPort implements Link {
  private static final Logger LOG = LoggerFactory.getLogger(BusPort.class);
  private static final long LISTEN = millis(1000);
  private static final long SEARCH_AGAIN = millis(5000);

  private final List<BusRate> rates;
  private final Bus.Opener opener;
  private final ReopeningLink link;
  private final Clock clock;
  private int index;
  private long moveOnAt = Clock.NEVER;
  private @Nullable BusRate reported;

  BusPort(BusSettings settings, Bus.Opener opener, Clock clock) {
    this.opener = opener;
    this.clock = clock;
    rates = settings.rate() == null ? List.of(BusRate.values()) : List.of(settings.rate());
    link =
        new ReopeningLink(
            "The PROFIBUS port " + settings.port(), "The PLC is lost", this::open, clock);
  }

  BusRate rate() {
    return rates.get(index);
  }

  /** Notes that a sound frame has come, so that the rate is right. */
  void confirm(long now) {
    moveOnAt = now + SEARCH_AGAIN;
    if (rates.size() > 1 && reported != rate()) {
      reported = rate();
      LOG.info(
          "PROFIBUS runs at {} bit/s{}.",
          reported,
          reported.experimental() ? ", which is experimental" : "");
    }
  }

  @Override
  public void write(Bytes bytes) throws IOException {
    link.write(bytes);
  }

  @Override
  public @Nullable Chunk read(long deadline) throws IOException {
    if (rates.size() > 1 && clock.nanos() >= moveOnAt) {
      link.close();
      index = (index + 1) % rates.size();
      moveOnAt = Clock.NEVER;
    }
    return link.read(deadline);
  }

  @Override
  public void close() {
    link.close();
  }

  // A rate that the port cannot make is skipped.
  private Link open() throws IOException {
    for (int left = rates.size(); ; left--) {
      try {
        Link opened = opener.open(rate());
        moveOnAt = clock.nanos() + LISTEN;
        return opened;
      } catch (IOException e) {
        index = (index + 1) % rates.size();
        if (left == 1) {
          throw e;
        }
      }
    }
  }
}
