package drivebridge.records.backup;

import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.gateway.DriveRegistry;
import drivebridge.gateway.Rig;
import drivebridge.gateway.model.Status;
import drivebridge.records.alarms.Alarm;
import drivebridge.records.alarms.Alarms;
import drivebridge.records.alarms.Condition;
import drivebridge.records.alarms.StoredAlarms;
import drivebridge.records.parameters.ApprovedSet;
import drivebridge.records.parameters.DriveRecord;
import drivebridge.records.parameters.ParameterRecord;
import drivebridge.records.parameters.RecordLine;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** A line in virtual time with a parameter record, whose disk works on the test's thread. */
public class ApprovedDrive extends RigDrive {
  public final Rig line;
  public final List<String> witnessed = new ArrayList<>();
  public Alarms alarms;
  public ParameterRecord record;
  private final Path data;

  public ApprovedDrive(Rig rig, Path data) throws IOException {
    super(rig);
    line = rig;
    this.data = data;
    open();
  }

  /** As a new process. */
  public void restart() throws IOException {
    line.restart();
    open();
  }

  private void open() throws IOException {
    DriveRegistry registry = Rig.registry(line.drives);
    alarms = new Alarms(registry, StoredAlarms.NONE, line.clock);
    var disk =
        new ScheduledThreadPoolExecutor(0) {
          @Override
          public void execute(Runnable task) {
            task.run();
          }

          @Override
          public ScheduledFuture<?> scheduleWithFixedDelay(
              Runnable task, long first, long delay, TimeUnit unit) {
            return null;
          }
        };
    record =
        new ParameterRecord(
            data,
            registry,
            alarms,
            (drive, code, values, sentence) -> witnessed.add(sentence),
            disk,
            line.clock);
  }

  /** Reads the first drive whole, and approves it. */
  public ApprovedSet approve(Integer... leftToRecipes) throws IOException {
    ParameterSearch.Found found = ParameterSearch.whole(this, false, true, share -> {});
    assertThat(found.backup().gaps()).isEmpty();
    ApprovedSet set =
        ApprovedSet.of(
            family(), found.words(), found.blockLength(), List.of(leftToRecipes), List.of());
    assertThat(line.status(record.approve(line.drive, line.caller(), set))).isEqualTo(Status.GOOD);
    return set;
  }

  /** As a command gets it. */
  public DriveRecord versions() {
    var versions = new DriveRecord();
    List<RecordLine> page;
    while (!(page = record.read(line.drive, versions.nextNumber()).lines()).isEmpty()) {
      page.forEach(each -> versions.add(RecordLine.parse(each.json()).orElseThrow().version()));
    }
    return versions;
  }

  public Condition drift() {
    return alarms.condition(line.drive.settings().name(), Alarm.PARAMETER_DRIFT);
  }

  @Override
  public Optional<ApprovedSet> known() {
    return versions().wanted(family());
  }
}
