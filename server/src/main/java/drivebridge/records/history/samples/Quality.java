package drivebridge.records.history.samples;

import drivebridge.gateway.model.Status;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a sample is worth. The ordinals are stored, so new ones go at the end. */
public enum Quality {
  GOOD(Status.GOOD),
  UNCERTAIN(Status.UNCERTAIN),
  WAITING(Status.WAITING),
  NOT_READ(Status.OUT_OF_SERVICE),
  NO_COMMUNICATION(Status.NO_COMMUNICATION),
  NOT_FOUND(Status.NOT_FOUND),
  OUT_OF_RANGE(Status.OUT_OF_RANGE),
  INVALID_STATE(Status.INVALID_STATE),
  DRIVE_ERROR(Status.DRIVE_ERROR),
  NOT_RUNNING(Status.SHUTTING_DOWN),
  /** The bridge ran, and could not keep what it saw. */
  NOT_RECORDED(null),
  BAD(null),
  /** A result that rests on less than good data. */
  SUB_NORMAL(null),
  NO_DATA(null),
  NO_BOUND(null),
  CONFIGURATION_ERROR(Status.CONFIGURATION_ERROR),
  UNCONFIRMED(Status.UNCONFIRMED);

  private final @Nullable Status live;

  Quality(@Nullable Status live) {
    this.live = live;
  }

  public static Quality of(Status status) {
    return status == Status.GOOD
        ? GOOD
        : Stream.of(values()).filter(quality -> quality.live == status).findFirst().orElse(BAD);
  }

  /** The status that a live value has in this case, if it can be in it. */
  public @Nullable Status live() {
    return live;
  }

  public boolean hasValue() {
    return this == GOOD || this == UNCERTAIN || this == SUB_NORMAL || this == UNCONFIRMED;
  }
}
