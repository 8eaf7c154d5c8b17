package drivebridge.gateway.pkw;

import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Controller;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.module.Pkw;
import java.util.concurrent.CompletableFuture;

/** What a PLC's parameter requests mean. Used by one thread, and never blocks. */
public interface PkwDialect {
  /** The response to a request that the PLC has made, or has gone on holding. */
  CompletableFuture<Pkw> ask(Caller caller, Pkw request);

  /** Whether the request stops the motor, so that it waits for nothing. */
  default boolean stops(Pkw request) {
    return false;
  }

  /** Whether the request is for a command's register, and not a parameter's. */
  default boolean isCommand(Pkw request) {
    return false;
  }

  /** Whether the request writes a parameter that acts each time that it is written. */
  boolean unsafeToRepeat(Pkw request);

  /** Notes a new request, or the {@code first} of an exchange, which may merely be held. */
  default void saw(Controller plc, Pkw request, boolean first) {}

  /** Whether a write that has been done may be noted on the disk, so that no restart repeats it. */
  default boolean mayBeStored(Pkw request) {
    return !unsafeToRepeat(request);
  }

  /** The response to a request that has failed. */
  default Pkw refusal(Pkw request, Status why, boolean readOnly) {
    return Outcome.failed(why).asResponseTo(request);
  }
}
