package drivebridge.gateway.pkw;

import drivebridge.drive.family.Parameter;
import drivebridge.drive.words.ControlWord;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Controller;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.Reading;
import drivebridge.gateway.module.Pkw;
import java.util.concurrent.CompletableFuture;

/** Where a PLC's parameter requests go. Thread-safe, and never blocks. */
public interface PkwTarget {
  CompletableFuture<Outcome> readRegister(Caller caller, int address);

  CompletableFuture<Outcome> writeRegister(Caller caller, int address, int value);

  /** Writes a run that has no edge, and so can steer a motor but not start it (rule 9). */
  CompletableFuture<Outcome> steer(Caller caller, ControlWord word);

  /** Says that the PLC is there whose last control word through PKW was a run. */
  void takeUpRun(Controller plc);

  /** Asks the drive, and gives the value in engineering units. */
  CompletableFuture<Reading<Double>> readValue(Caller caller, Parameter parameter);

  /** Writes in engineering units, and gives the value that the drive has taken. */
  CompletableFuture<Reading<Double>> writeValue(Caller caller, Parameter parameter, double value);

  /**
   * Serves one of the module's requests. The reading is bad only if the caller's role is too low
   * for it.
   */
  CompletableFuture<Reading<Pkw>> exchange(Caller caller, Pkw request);
}
