package drivebridge.campaign;

import drivebridge.drive.family.Family;
import drivebridge.drive.writeorder.Difference;
import drivebridge.drive.writeorder.ParameterValues;
import drivebridge.field.sim.SimulatedDrive;
import drivebridge.gateway.DriveRegistry;
import drivebridge.gateway.ServedDrive;
import drivebridge.gateway.model.RereadPlan;
import drivebridge.gateway.model.Sighting;
import drivebridge.records.parameters.ApprovedSet;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;

/**
 * Has every drive reread an approved set, and checks what that reports. The referees check that it
 * does no harm.
 */
record ApprovedSets(Site site, Random random) implements DriveRegistry.Follower {
  @Override
  public void arrived(ServedDrive drive) {
    Family family = drive.settings().family();
    Referee referee = site.refereeOf(drive);
    SimulatedDrive sim = referee.sim;
    // Short blocks come more often.
    int blockLength =
        Math.min(List.of(1, 2, 20).get(random.nextInt(3)), family.backup().mostParameters());
    ApprovedSet set = ApprovedSet.of(family, sim.parameters(), blockLength, List.of(), List.of());
    drive
        .rereads()
        .follow(
            new RereadPlan(
                set.words().keySet(),
                new TreeSet<>(set.words().keySet()),
                blockLength,
                set.firmware(family)));
    // Those with a purpose change at the keypad or by use, which may be between a reply and its
    // end.
    drive
        .rereads()
        .listen(
            seen -> {
              boolean steady =
                  !family.setup().addresses().containsValue(seen.address())
                      && Difference.isSetting(ParameterValues.at(seen.address(), family), family);
              if (steady
                  && seen.writer() == Sighting.Writer.UNKNOWN
                  && seen.word() != sim.parameter(seen.address())
                  // The keypad may have changed a preset while the reply was on its way.
                  && !referee.values.heldJustBefore(seen.address(), seen.word(), seen.time())) {
                throw new AssertionError(
                    "wrong value in the record: %s of %s".formatted(seen, drive.settings().name()));
              }
            });
  }
}
