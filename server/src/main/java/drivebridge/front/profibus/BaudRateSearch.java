package drivebridge.front.profibus;

import static drivebridge.support.time.Clock.millis;

import drivebridge.front.profibus.setup.BusRate;
import drivebridge.front.profibus.setup.SlotTime;
import drivebridge.support.time.Clock;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The bus's rate. With {@code baud: auto}, each is tried until frames make sense. */
final class BaudRateSearch {
  private static final Logger LOG = LoggerFactory.getLogger(BaudRateSearch.class);
  private static final long LISTEN = millis(1000);
  private static final long SEARCH_AGAIN = millis(5000);

  private final List<SlotTime> rates;
  private int index;
  private long moveOnAt = Clock.NEVER;
  private @Nullable BusRate reported;
  private boolean confirmed;

  BaudRateSearch(List<SlotTime> rates) {
    this.rates = rates;
  }

  SlotTime slot() {
    return rates.get(index);
  }

  BusRate rate() {
    return slot().rate();
  }

  int candidates() {
    return rates.size();
  }

  void portOpened(long now) {
    moveOnAt = now + LISTEN;
  }

  /** Notes that a sound frame has come, so that the rate is right. */
  void confirm(long now) {
    moveOnAt = now + SEARCH_AGAIN;
    confirmed = true;
    if (rates.size() > 1 && reported != rate()) {
      reported = rate();
      LOG.info(
          "PROFIBUS runs at {} bit/s{}.",
          reported,
          reported.experimental() ? ", which is experimental" : "");
    }
  }

  boolean hasListenedInVain(long now) {
    return rates.size() > 1 && now >= moveOnAt;
  }

  boolean searches() {
    return rates.size() > 1 && !confirmed;
  }

  void moveOn() {
    confirmed = false;
    index = (index + 1) % rates.size();
    moveOnAt = Clock.NEVER;
  }
}
