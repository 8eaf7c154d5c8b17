package drivebridge.tools.cures;

import drivebridge.gateway.cycle.CycleBudget;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.gateway.model.LineSettings;
import drivebridge.support.time.Clock;
import drivebridge.tools.commissioning.LineDoctor;
import drivebridge.tools.commissioning.OpenLine;
import drivebridge.tools.commissioning.PortOpener;
import drivebridge.tools.commissioning.ReadOnlyMaster;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Plans and applies the cures of one line. It holds the port, so no bridge can come between. */
public final class LineCures implements AutoCloseable {
  private final LineSettings settings;
  private final OpenLine line;

  public LineCures(LineSettings settings, PortOpener portOpener, Clock clock) throws IOException {
    this.settings = settings;
    line = new OpenLine(portOpener, LineDoctor.generous(settings.timing()), done -> {}, clock);
  }

  /** For each drive that may be written to. It only reads. */
  public List<CurePlan> plan() throws IOException {
    List<CurePlan> plans = new ArrayList<>();
    for (DriveSettings drive : settings.drives()) {
      if (drive.takesWrites()) {
        plans.add(plan(drive));
      }
    }
    return plans;
  }

  /**
   * Ends at the first cure that fails, and says whether none did. {@code say} gets each outcome.
   */
  public boolean apply(CurePlan agreed, Consumer<String> say) throws IOException {
    DriveSettings drive = agreed.drive();
    try {
      // While the question was open, someone may have started, locked or changed the drive.
      CurePlan now = plan(drive);
      if (!now.cures().equals(agreed.cures())) {
        throw new Obstacle(
            now.cures().isEmpty() && !now.leftAlone().isEmpty()
                ? now.leftAlone().get(0)
                : "it has changed since the plan was shown. Run the command again.");
      }
      var writer = new CureWriter(line, reader(drive));
      for (Cure cure : agreed.cures()) {
        writer.write(cure);
        say.accept("wrote    %s: %s".formatted(drive.name(), cure));
      }
      return true;
    } catch (Obstacle e) {
      say.accept("FAILED   %s: %s".formatted(drive.name(), e.getMessage()));
      return false;
    }
  }

  @Override
  public void close() {
    line.close();
  }

  private CurePlan plan(DriveSettings drive) throws IOException {
    return CurePlanner.plan(reader(drive), new CycleBudget(settings).longestPause());
  }

  private DriveReader reader(DriveSettings drive) {
    return new DriveReader(drive, new ReadOnlyMaster(line));
  }
}
