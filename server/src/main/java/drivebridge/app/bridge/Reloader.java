package drivebridge.app.bridge;

import drivebridge.app.config.Config;
import drivebridge.app.config.ConfigChange;
import drivebridge.app.service.ReloadAnswer;
import drivebridge.app.service.ReloadRequest;
import drivebridge.app.site.BackupSchedule;
import drivebridge.front.mqtt.Feed;
import drivebridge.front.opcua.OpcUaEndpoint;
import drivebridge.front.web.admin.Reloads;
import drivebridge.gateway.DriveRemoval;
import drivebridge.gateway.Gateway;
import drivebridge.gateway.ServedDrive;
import drivebridge.gateway.model.Controller;
import drivebridge.gateway.model.RemovalObstacle;
import drivebridge.gateway.model.Status;
import drivebridge.support.input.InputException;
import drivebridge.support.input.UserText;
import drivebridge.support.time.Clock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads the configuration again, and puts it in force whole or not at all. One reload runs at a
 * time.
 */
final class Reloader implements Reloads {
  private static final Logger LOG = LoggerFactory.getLogger(Reloader.class);
  private static final String ACTION = "Reload";
  private static final String UNCHANGED = "Nothing has changed.";

  private final Gateway gateway;
  private final FieldSide field;
  private final OpcUaEndpoint opcua;
  private final Feed feed;
  private final SetupWatch setup;
  private final BackupSchedule backups;
  private final Clock clock;
  private Config inForce;

  Reloader(
      Config first,
      Gateway gateway,
      FieldSide field,
      OpcUaEndpoint opcua,
      Feed feed,
      SetupWatch setup,
      BackupSchedule backups,
      Clock clock) {
    this.backups = backups;
    this.setup = setup;
    this.feed = feed;
    inForce = first;
    this.gateway = gateway;
    this.field = field;
    this.opcua = opcua;
    this.clock = clock;
  }

  synchronized ReloadAnswer reload(ReloadRequest request, Controller who) {
    ReloadAnswer answer = attempt(request, who);
    if (answer.status() != ReloadAnswer.DONE && !request.dryRun()) {
      answer.remarks().stream()
          .flatMap(String::lines)
          .forEach(remark -> LOG.warn("Not reloaded: {}", remark));
      opcua.audit(
          "",
          ACTION,
          who,
          answer.status() == ReloadAnswer.FAULTY
              ? Status.CONFIGURATION_ERROR
              : Status.INVALID_STATE,
          UserText.printable(answer.remarks().get(0)));
    }
    return answer;
  }

  @Override
  public synchronized Reloads.Result reload(Controller who, boolean dryRun) {
    ReloadAnswer answer =
        reload(
            new ReloadRequest(String.valueOf(inForce.opcua().file()), dryRun, false, false), who);
    return new Reloads.Result(
        answer.status() == ReloadAnswer.DONE, answer.changes(), answer.remarks());
  }

  private ReloadAnswer attempt(ReloadRequest request, Controller who) {
    Path file = inForce.opcua().file();
    if (file == null) {
      return refused(List.of(), List.of("The demo has no file to read again."));
    } else if (!isSameFile(file, request.config())) {
      return refused(
          List.of(),
          List.of(
              "The bridge with this data folder runs from %s. Name that file.".formatted(file)));
    }
    Config next;
    try {
      next = Config.read(file);
    } catch (InputException e) {
      return new ReloadAnswer(
          ReloadAnswer.FAULTY, List.of(), List.of(String.valueOf(e.getMessage())));
    }
    var change = new ConfigChange(inForce, next);
    List<String> texts = change.items().stream().map(ConfigChange.Item::text).toList();
    var removal =
        new DriveRemoval(
            gateway.drives().all().stream()
                .filter(drive -> !change.keepsDrive(drive.settings().name()))
                .toList(),
            realUnless(change::keepsPolling),
            who,
            clock);
    List<String> objections = objections(request, next, change, removal);
    if (!objections.isEmpty()) {
      return refused(request.dryRun() ? texts : List.of(), objections);
    } else if (request.dryRun()) {
      List<String> remarks = new ArrayList<>();
      removal
          .obstacles()
          .forEach(
              (drive, obstacle) ->
                  remarks.add(
                      obstacle != RemovalObstacle.WOULD_TIME_OUT
                          ? drive.settings().name() + " would be stopped."
                          : ReloadText.timesOut(drive)));
      remarks.addAll(next.notes());
      remarks.add(texts.isEmpty() ? "Nothing would change." : "This was a dry run. " + UNCHANGED);
      return new ReloadAnswer(ReloadAnswer.DONE, texts, remarks);
    }
    try {
      return carryOut(request, who, next, change, removal);
    } finally {
      removal.release(gateway.drives());
    }
  }

  /** What can be told without touching a drive. */
  private List<String> objections(
      ReloadRequest request, Config next, ConfigChange change, DriveRemoval removal) {
    if (!change.restartKeys().isEmpty()) {
      return List.of(
          "A change of %s needs a restart. Undo it to reload the rest."
              .formatted(String.join(", ", change.restartKeys())));
    }
    try {
      Bridge.requireHeap(next);
    } catch (IOException e) {
      return List.of(e.getMessage() + " A larger heap needs a restart.");
    }
    try {
      feed.prepare(next.mqtt());
    } catch (IOException e) {
      return List.of(String.valueOf(e.getMessage()));
    }
    removal.inspect().join();
    List<String> objections = new ArrayList<>();
    if (!request.force()) {
      strandedPutBacks(removal, change).map(ReloadText::halfRecipe).forEach(objections::add);
    }
    removal
        .obstacles()
        .forEach(
            (drive, obstacle) -> {
              if (refuses(drive, obstacle, request, change)) {
                objections.add(ReloadText.obstacle(drive, obstacle));
              }
            });
    return objections;
  }

  /**
   * A start may be stuck in a port that hangs, so only a line that ends can be left to send the
   * stop after it.
   */
  private static boolean refuses(
      ServedDrive drive, RemovalObstacle obstacle, ReloadRequest request, ConfigChange change) {
    return obstacle == RemovalObstacle.NO_ANSWER
        ? !request.force() || change.keepsLine(drive.line().name())
        : !request.stop();
  }

  private ReloadAnswer carryOut(
      ReloadRequest request,
      Controller who,
      Config next,
      ConfigChange change,
      DriveRemoval removal) {
    removal.prepare(request.stop()).join();
    List<String> objections = new ArrayList<>();
    List<String> remarks = new ArrayList<>();
    removal
        .obstacles()
        .forEach(
            (drive, obstacle) -> {
              if (refuses(drive, obstacle, request, change)) {
                objections.add(ReloadText.obstacle(drive, obstacle));
              } else if (obstacle == RemovalObstacle.WOULD_TIME_OUT) {
                remarks.add(ReloadText.timesOut(drive));
              } else if (!request.force()) {
                objections.add(ReloadText.unconfirmedStop(drive));
              } else {
                remarks.add(ReloadText.forced(drive));
              }
            });
    // A recipe that was under way may have failed meanwhile.
    if (request.force()) {
      strandedPutBacks(removal, change).map(ReloadText::forcedHalfRecipe).forEach(remarks::add);
    } else {
      strandedPutBacks(removal, change).map(ReloadText::halfRecipe).forEach(objections::add);
    }
    List<String> texts = new ArrayList<>();
    removal.stopped().forEach(drive -> texts.add(drive.settings().name() + ": stopped."));
    if (!objections.isEmpty()) {
      return refused(texts, objections);
    }
    field.closeBusUnlessIn(next);
    field.changeLines(next, change::keepsLine, removal);
    field.openBus(next);
    feed.use(next.mqtt());
    inForce = next;
    setup.reloaded(next);
    backups.use(next);
    for (ConfigChange.Item item : change.items()) {
      texts.add(item.text());
      opcua.audit(item.drive(), ACTION, who, Status.GOOD, UserText.printable(item.text()));
    }
    if (texts.isEmpty()) {
      texts.add(UNCHANGED);
      opcua.audit("", ACTION, who, Status.GOOD, UNCHANGED);
    }
    texts.forEach(text -> LOG.info("Reloaded by {}: {}", who.name(), text));
    remarks.forEach(remark -> LOG.warn("{}", remark));
    remarks.addAll(FieldSide.remarkOn(next, name -> !change.keepsDrive(name)));
    return new ReloadAnswer(ReloadAnswer.DONE, texts, remarks);
  }

  private static Stream<ServedDrive> strandedPutBacks(DriveRemoval removal, ConfigChange change) {
    return removal.drives().stream()
        .filter(drive -> !drive.snapshot().alarmCauses().toPutBack().isEmpty())
        .filter(realUnless(change::keepsWriting));
  }

  /** Selects the drives whose names are not kept. A simulated motor goes with its drive. */
  private static Predicate<ServedDrive> realUnless(Predicate<String> kept) {
    return drive -> !drive.settings().simulated() && !kept.test(drive.settings().name());
  }

  private static ReloadAnswer refused(List<String> changes, List<String> reasons) {
    return new ReloadAnswer(
        ReloadAnswer.REFUSED,
        changes,
        Stream.concat(reasons.stream(), Stream.of("The configuration in force has not changed."))
            .toList());
  }

  private static boolean isSameFile(Path file, String named) {
    try {
      return Files.isSameFile(file, Path.of(named));
    } catch (IOException | InvalidPathException e) {
      return false;
    }
  }
}
