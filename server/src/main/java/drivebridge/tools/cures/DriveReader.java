package drivebridge.tools.cures;

import drivebridge.drive.family.ParameterPurpose;
import drivebridge.drive.words.StatusWord;
import drivebridge.field.modbus.frames.Result;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.tools.commissioning.ReadOnlyMaster;
import java.io.IOException;

/** Reads one drive, and takes any doubt for an obstacle. */
record DriveReader(DriveSettings drive, ReadOnlyMaster master) {
  StatusWord status() throws IOException, Obstacle {
    Result poll = master.poll(drive.unit()).result();
    if (master.suspectsSecondMaster()) {
      throw new Obstacle("it seems to have a second master. Disconnect that.");
    }
    if (!(poll instanceof Result.Values read)) {
      throw new Obstacle("it does not answer every poll.");
    }
    return new StatusWord(read.values().get(1));
  }

  StatusWord statusAtRest() throws IOException, Obstacle {
    StatusWord status = status();
    if (!status.atRest()) {
      throw new Obstacle("it is not at rest. Stop the motor.");
    }
    return status;
  }

  int word(ParameterPurpose purpose) throws IOException, Obstacle {
    return word(drive.family().setup().address(purpose));
  }

  int word(int address) throws IOException, Obstacle {
    return master
        .value(drive.unit(), address)
        .orElseThrow(
            () ->
                new Obstacle("it gives no value for %s.".formatted(drive.family().code(address))));
  }
}
