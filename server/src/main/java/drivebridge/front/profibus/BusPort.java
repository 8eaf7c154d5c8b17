package drivebridge.front.profibus;

import drivebridge.field.link.Bytes;
import drivebridge.field.link.Link;
import drivebridge.field.link.Link.Chunk;
import drivebridge.field.link.ReopeningLink;
import drivebridge.front.profibus.setup.BusSettings;
import drivebridge.front.profibus.setup.SlotTime;
import drivebridge.support.time.Clock;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The bus's port: it reopens after a failure, and for each rate that is tried. */
final class BusPort implements Link {
  private final BaudRateSearch search;
  private final Bus.Opener opener;
  private final ReopeningLink link;
  private final Clock clock;
  private long openedAfter;

  BusPort(BusSettings settings, Bus.Opener opener, Clock clock) {
    this.opener = opener;
    this.clock = clock;
    search = new BaudRateSearch(settings.slotTimes());
    link =
        new ReopeningLink(
            "The PROFIBUS port " + settings.port(), "The PLC is lost", this::open, clock);
  }

  SlotTime slot() {
    return search.slot();
  }

  /** Opening empties the port, so nothing in it is older than this. */
  long openedAfter() {
    return openedAfter;
  }

  /** Whether the rate is still a guess, at which every frame may be garbage. */
  boolean searches() {
    return search.searches();
  }

  /** Notes that a sound frame has come. */
  void confirm(long now) {
    search.confirm(now);
  }

  @Override
  public void write(Bytes bytes) throws IOException {
    link.write(bytes);
  }

  @Override
  public @Nullable Chunk read(long deadline) throws IOException {
    if (search.hasListenedInVain(clock.nanos())) {
      link.close();
      search.moveOn();
    }
    return link.read(deadline);
  }

  @Override
  public void close() {
    link.close();
  }

  // A rate that the port cannot make is skipped.
  private Link open() throws IOException {
    for (int left = search.candidates(); ; left--) {
      try {
        openedAfter = clock.nanos();
        Link opened = opener.open(search.rate());
        search.portOpened(clock.nanos());
        return opened;
      } catch (IOException e) {
        search.moveOn();
        if (left == 1) {
          throw e;
        }
      }
    }
  }
}
