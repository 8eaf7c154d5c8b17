package drivebridge.gateway.parameters;

import static drivebridge.support.time.Clock.millis;

import drivebridge.drive.words.Registers;
import drivebridge.field.modbus.frames.Request;
import drivebridge.field.modbus.frames.Result;
import drivebridge.field.modbus.frames.Transaction;
import drivebridge.gateway.model.RereadPlan;
import drivebridge.gateway.model.Sighting;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.queue.Step;
import drivebridge.gateway.state.DriveState;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** The endless pass over a drive's approved parameters, and what any transaction shows of them. */
public final class Rereads {
  /** On a line with room, each parameter is read this often. */
  private static final long PASS = millis(90_000);

  /** A drive with few parameters gets shorter passes, at no greater cost than any other. */
  private static final long LONGEST_PAUSE = millis(3500);

  /** How far the pass catches up after it was held up, so that it never comes in a burst. */
  private static final long SLACK = millis(5000);

  private record Write(int word, boolean inReplacement) {}

  private final DriveState state;
  private final IntSupplier longestBlock;

  /** Writes whose answers were lost, until a read shows what has become of them. */
  private final Map<Integer, Write> maybeWritten = new HashMap<>();

  private volatile Consumer<Sighting> listener = any -> {};
  private int nextAddress;
  private long dueAt;

  /** {@code longestBlock} gives the most registers whose read does not hold a stop up. */
  public Rereads(DriveState state, IntSupplier longestBlock) {
    this.state = state;
    this.longestBlock = longestBlock;
  }

  /** The listener runs on the line's thread, and must not block. */
  public void listen(Consumer<Sighting> next) {
    listener = next;
  }

  /** The read that is due and can do no harm, if any. */
  Step.@Nullable Send next(long now) {
    RereadPlan plan = state.recorded.plan;
    if (plan.watched().isEmpty() || now < dueAt) {
      return null;
    }
    OptionalInt firmware = state.recorded.firmwareToRead();
    if (firmware.isPresent()) {
      return send(state.settings.read(firmware.getAsInt()), nextAddress, plan);
    }
    for (Set<Integer> part :
        List.of(plan.watched().tailSet(nextAddress), plan.watched().headSet(nextAddress))) {
      for (int address : part) {
        Request.Read read = blockFrom(address, plan);
        if (!state.refusalHarms() || state.recorded.vouchFor(read)) {
          return send(read, address + read.count(), plan);
        }
      }
    }
    dueAt = now + SLACK;
    return null;
  }

  /** Takes any transaction of the drive. */
  void learn(Transaction done) {
    RereadPlan plan = state.recorded.plan;
    int address = done.request().address();
    if (plan.watched().isEmpty()
        || address >= Registers.CONTROL_WORD
        || !state.identity.status().fits()) {
      return;
    }
    if (done.request() instanceof Request.Write write) {
      boolean acknowledged = done.result() instanceof Result.Written;
      if (acknowledged || Status.of(done) == Status.TIMEOUT) {
        maybeWritten.put(address, new Write(write.values().get(0), replacing()));
      }
      if (acknowledged) {
        tell(done, address, write.values().get(0));
      }
    } else if (done.result() instanceof Result.Values read
        && read.values().size() <= state.recorded.blockLength()) {
      for (int i = 0; i < read.values().size(); i++) {
        tell(done, address + i, read.values().get(i));
      }
    } else if (Status.of(done) == Status.NOT_FOUND
        && ((Request.Read) done.request()).count() == 1) {
      tell(done, address, Sighting.MISSING);
    }
  }

  private void tell(Transaction done, int address, int word) {
    Write write = maybeWritten.remove(address);
    Sighting.Writer writer = Sighting.Writer.UNKNOWN;
    if (write != null && write.word() == word) {
      writer =
          write.inReplacement() || replacing()
              ? Sighting.Writer.BRIDGE_IN_REPLACEMENT
              : Sighting.Writer.BRIDGE;
    }
    if (state.recorded.plan.watched().contains(address)) {
      listener.accept(new Sighting(done.time(), address, word, writer));
    }
  }

  private boolean replacing() {
    return state.control().settings().replacing();
  }

  private Request.Read blockFrom(int address, RereadPlan plan) {
    int most = Math.min(state.recorded.blockLength(), longestBlock.getAsInt());
    int count = 1;
    for (int more = 1; more < most && plan.addresses().contains(address + more); more++) {
      count = plan.watched().contains(address + more) ? more + 1 : count;
    }
    return state.settings.read(new Registers.Block(address, count));
  }

  private Step.Send send(Request.Read read, int following, RereadPlan plan) {
    return new Step.Send(
        read,
        done -> {
          int covered = plan.watched().subSet(read.address(), read.address() + read.count()).size();
          dueAt =
              Math.max(dueAt, done.sentAt() - SLACK)
                  + Math.min(PASS * covered / plan.watched().size(), LONGEST_PAUSE);
          nextAddress = following;
          return Step.done(0);
        });
  }
}
