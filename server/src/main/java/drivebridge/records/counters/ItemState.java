package drivebridge.records.counters;

import static java.util.Objects.requireNonNullElse;

import drivebridge.drive.words.Registers;
import drivebridge.drive.words.StatusWord;
import drivebridge.gateway.model.Reading;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.snapshot.DriveSnapshot;

/** The states of a machinery item (OPC 40001-1), in the order of their numbers. */
public enum ItemState {
  NOT_AVAILABLE,
  OUT_OF_SERVICE,
  NOT_EXECUTING,
  EXECUTING;

  /** A lost drive may still be turning, so its state is uncertain. */
  public static Reading<ItemState> of(DriveSnapshot now) {
    if (now.link().lost()) {
      return new Reading<>(NOT_AVAILABLE, Status.UNCERTAIN, now.link().since());
    }
    boolean tripped = Registers.faultNumber(requireNonNullElse(now.fault().value(), 0)) != 0;
    return now.status()
        .map(
            word ->
                tripped
                    ? OUT_OF_SERVICE
                    : word.jogging()
                            || word.state() == StatusWord.State.RUNNING
                            || word.state() == StatusWord.State.STOPPING
                        ? EXECUTING
                        : NOT_EXECUTING);
  }
}
