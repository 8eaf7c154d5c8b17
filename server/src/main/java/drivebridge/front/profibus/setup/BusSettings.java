package drivebridge.front.profibus.setup;

import static java.util.Objects.requireNonNullElse;

import drivebridge.field.link.SerialFormat;
import drivebridge.field.link.serial.Rs485Mode;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The PROFIBUS port as it is configured.
 *
 * @param rate null to search for it
 * @param slotTimeBits the master's; null if it has the one that we recommend
 * @param controlTimeoutMs how long a master without a watchdog may be silent
 */
public record BusSettings(
    String port,
    @Nullable BusRate rate,
    @Nullable Integer slotTimeBits,
    SerialFormat format,
    Rs485Mode rs485,
    int controlTimeoutMs) {
  /**
   * For each rate at which the bus may be served, fastest first. Empty if the slot time is too
   * short.
   */
  public List<SlotTime> slotTimes() {
    return Stream.of(BusRate.values())
        .filter(each -> rate == null ? !each.needsSlotTime() : each == rate)
        .map(each -> new SlotTime(each, requireNonNullElse(slotTimeBits, each.slotTimeBits())))
        .filter(slot -> slot.bits() >= SlotTime.shortestBits(slot.rate()))
        .toList();
  }
}
