package drivebridge.gateway.state;

import drivebridge.drive.words.Registers;
import drivebridge.field.modbus.frames.Request;
import drivebridge.field.modbus.frames.Result;
import drivebridge.field.modbus.frames.Transaction;
import drivebridge.gateway.model.RereadPlan;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Whether the drive that answers now has the parameters of its approved set. It may have been
 * swapped during any loss, for one of other firmware whose refusal would stop its motor (rule 11).
 * So the set counts only once the drive has shown the same firmware, or has answered those very
 * addresses.
 */
public final class RecordedAddresses {
  /** Set from any thread. */
  public volatile RereadPlan plan = RereadPlan.NONE;

  /** Since the drive was last lost, or refused what it should have had. */
  private final BitSet answered = new BitSet();

  private final Map<Integer, Integer> shownFirmware = new HashMap<>();
  private boolean belied;

  void learn(Transaction done) {
    if (!(done.request() instanceof Request.Read read)
        || read.address() >= Registers.CONTROL_WORD) {
      return;
    }
    if (done.result() instanceof Result.Values values) {
      answered.set(read.address(), read.address() + read.count());
      if (plan.firmware().containsKey(read.address())) {
        shownFirmware.put(read.address(), values.values().get(0));
      }
    } else if (done.result() instanceof Result.Refused refusal
        && refusal.meansNotDone()
        && covers(read)) {
      answered.clear();
      belied = true;
    }
  }

  void forget() {
    answered.clear();
    shownFirmware.clear();
    belied = false;
  }

  /** A word of its firmware that the drive has yet to show. Every drive of a family has those. */
  public OptionalInt firmwareToRead() {
    return plan.firmware().keySet().stream()
        .filter(
            address ->
                !belied
                    && plan.addresses().contains(address)
                    && !shownFirmware.containsKey(address))
        .mapToInt(Integer::intValue)
        .min();
  }

  /** Other firmware may fill a block with anything, so it is read a word at a time. */
  public int blockLength() {
    return belied || !shownFirmware.equals(plan.firmware()) ? 1 : plan.blockLength();
  }

  /** Whether the drive will not refuse the read. */
  public boolean vouchFor(Request.Read read) {
    boolean sameFirmware =
        !belied && !shownFirmware.isEmpty() && shownFirmware.equals(plan.firmware());
    return covers(read)
        && read.count() <= blockLength()
        && (sameFirmware || answered.nextClearBit(read.address()) >= read.address() + read.count());
  }

  /** Takes the addresses of a new approval, if the drive is known to have each. */
  public boolean admit(Set<Integer> addresses) {
    boolean known =
        addresses.stream()
            .allMatch(
                address -> answered.get(address) || vouchFor(new Request.Read(1, address, 1)));
    if (known && !addresses.isEmpty()) {
      addresses.forEach(answered::set);
      belied = false;
    }
    return known;
  }

  private boolean covers(Request.Read read) {
    return read.count() <= plan.blockLength()
        && IntStream.range(read.address(), read.address() + read.count())
            .allMatch(plan.addresses()::contains);
  }
}
