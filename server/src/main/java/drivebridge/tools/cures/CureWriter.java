package drivebridge.tools.cures;

import drivebridge.drive.family.ParameterPurpose;
import drivebridge.drive.words.ControlWord;
import drivebridge.drive.words.ExceptionCode;
import drivebridge.drive.words.Registers;
import drivebridge.drive.words.StatusWord;
import drivebridge.field.modbus.frames.Result;
import drivebridge.tools.commissioning.OpenLine;
import java.io.IOException;
import java.util.function.Predicate;

/** Writes cures to one drive, each right after a poll that found it at rest. */
record CureWriter(OpenLine line, DriveReader reader) {
  private static final int STOP_TRIES = 3;

  void write(Cure cure) throws IOException, Obstacle {
    if (cure.purpose() == ParameterPurpose.RUN_SOURCE) {
      moveRunSource(cure);
    } else {
      readBack(cure, send(cure));
    }
  }

  private void moveRunSource(Cure cure) throws IOException, Obstacle {
    // A drive may have kept a run command that it ignored, and follow it once it obeys the bus.
    reader.statusAtRest();
    stopUnlessRefused();
    Result result = send(cure);
    // A terminal may have started it since the poll, and now could no longer stop it.
    if (isRefusal(result)) {
      stopUnlessRefused();
    } else if (!stop(Result.Written.class::isInstance)) {
      throw new Obstacle(
          "it did not take a stop after the write of its run source, and its terminals may no longer stop it. Check that the motor is at rest.");
    }
    readBack(cure, result);
  }

  private Result send(Cure cure) throws IOException, Obstacle {
    Result result;
    do {
      StatusWord status = reader.statusAtRest();
      if (!status.runFromBus() && cure.purpose() != ParameterPurpose.RUN_SOURCE) {
        throw new Obstacle(
            "it still does not take its run command from the bus. Look for HAND mode, or an input that chooses the source.");
      }
      result = execute(cure.parameter().address(), cure.to());
    } while (result instanceof Result.Deferred);
    return result;
  }

  /**
   * The word decides, since an acknowledgement can be lost, or come for a write that was ignored.
   */
  private void readBack(Cure cure, Result written) throws IOException, Obstacle {
    int word = reader.word(cure.purpose());
    if (word != cure.to()) {
      throw new Obstacle(
          "it %s, and %s is %s. Use the keypad."
              .formatted(
                  written instanceof Result.Refused
                      ? "refused the write"
                      : "did not take the write",
                  cure.parameter().code(),
                  cure.text(word)));
    }
  }

  /** A drive that refuses commands from the bus has kept none either. */
  private void stopUnlessRefused() throws IOException, Obstacle {
    if (!stop(result -> result instanceof Result.Written || isRefusal(result))) {
      throw new Obstacle("it does not acknowledge a stop. Check that the motor is at rest.");
    }
  }

  /** Whether one of the tries had a result that is enough. */
  private boolean stop(Predicate<Result> enough) throws IOException {
    for (int tries = 0; tries < STOP_TRIES; ) {
      Result result = execute(Registers.CONTROL_WORD, ControlWord.STOP.bits());
      if (enough.test(result)) {
        return true;
      }
      tries += result instanceof Result.Deferred ? 0 : 1;
    }
    return false;
  }

  /** By the drive itself. After a gateway's exception, the drive may have acted. */
  private static boolean isRefusal(Result result) {
    return result instanceof Result.Refused refused && refused.code() <= ExceptionCode.CANNOT;
  }

  private Result execute(int register, int word) throws IOException {
    return line.execute(reader.drive().write(register, word)).result();
  }
}
