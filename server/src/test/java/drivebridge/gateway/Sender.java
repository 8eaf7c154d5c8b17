package drivebridge.gateway;

import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Controller;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.Rights;
import drivebridge.gateway.model.Role;
import drivebridge.gateway.model.Status;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** A client of a {@link Rig}, whose requests come through an admission. */
final class Sender {
  /** One operation of a request. */
  interface Ask extends Function<Caller, CompletableFuture<Outcome>> {}

  final Controller controller = new Controller("sender", "test");

  /** Its clock, given the true time. Null stands for an empty timestamp. */
  UnaryOperator<Instant> clock = UnaryOperator.identity();

  long timeoutMs;

  private final Rig rig;
  private final Admission admission;

  Sender(Rig rig) {
    this.rig = rig;
    admission = new Admission(rig.clock);
  }

  /** Sends what a client sends while it connects. */
  Sender connected() {
    for (int i = 0; i < 3; i++) {
      send();
      rig.run(10);
    }
    return this;
  }

  List<CompletableFuture<Outcome>> send(Ask... operations) {
    return send(List.of(operations));
  }

  List<CompletableFuture<Outcome>> send(List<Ask> operations) {
    return hold(operations).get();
  }

  /** Sends a request that arrives only when the result is asked for. */
  Supplier<List<CompletableFuture<Outcome>>> hold(List<Ask> operations) {
    Instant stamp = clock.apply(rig.clock.now());
    return () ->
        admission.admit(
            controller,
            Rights.of(Role.ENGINEER),
            admission.arrived(stamp, timeoutMs),
            List.copyOf(operations),
            false);
  }

  /** Sends a request, and waits for its answer. */
  List<Status> ask(Ask... operations) {
    return statuses(send(operations));
  }

  List<Status> statuses(List<CompletableFuture<Outcome>> results) {
    return results.stream().map(rig::status).toList();
  }
}
