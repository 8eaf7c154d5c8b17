package drivebridge.gateway.parameters;

import drivebridge.field.modbus.frames.Request;
import drivebridge.field.modbus.frames.Result;
import drivebridge.gateway.queue.Step;
import drivebridge.gateway.state.DriveState;
import java.util.OptionalInt;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/** Single reads that the bridge wants for itself, and goes without if they could do harm. */
public final class HarmlessReads {
  private record Wanted(int address, CompletableFuture<OptionalInt> word) {}

  private final Queue<Wanted> wanted = new ConcurrentLinkedQueue<>();
  private final DriveState state;

  HarmlessReads(DriveState state) {
    this.state = state;
  }

  /**
   * On any thread. The word is empty if the read is not safe (rule 11), or fails. It never comes
   * from a drive that stays lost, so the caller gives up by completing it.
   */
  public CompletableFuture<OptionalInt> read(int address) {
    var read = new Wanted(address, new CompletableFuture<>());
    wanted.removeIf(earlier -> earlier.word().isDone());
    wanted.add(read);
    return read.word();
  }

  Step.@Nullable Send next() {
    for (Wanted first = wanted.peek(); first != null; first = wanted.peek()) {
      Request.Read read = state.settings.read(first.address());
      CompletableFuture<OptionalInt> word = first.word();
      if (!word.isDone() && !state.addresses.unknown(read) && state.mayRead(read)) {
        return new Step.Send(
            read,
            done -> {
              word.complete(
                  done.result() instanceof Result.Values values
                      ? OptionalInt.of(values.values().get(0))
                      : OptionalInt.empty());
              return Step.done(0);
            });
      }
      word.complete(OptionalInt.empty());
      wanted.remove(first);
    }
    return null;
  }
}
