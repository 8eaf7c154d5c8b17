package drivebridge.front.web.work;

import drivebridge.drive.family.Family;
import drivebridge.drive.family.Parameter;
import drivebridge.front.web.http.Access;
import drivebridge.front.web.http.PageRefusal;
import drivebridge.front.web.http.PageRequest;
import drivebridge.front.web.http.Response;
import drivebridge.front.web.http.Route;
import drivebridge.gateway.ServedDrive;
import drivebridge.records.backup.ApprovalDialogue;
import drivebridge.records.backup.Backup;
import drivebridge.records.backup.BackupDialogue;
import drivebridge.records.backup.ParameterChange;
import drivebridge.records.backup.ReplacementDialogue;
import drivebridge.records.backup.RestoreDialogue;
import drivebridge.records.parameters.ParameterRecord;
import drivebridge.support.input.CsvRow;
import drivebridge.support.input.TextFile;
import drivebridge.support.input.UserText;
import drivebridge.support.time.Clock;
import java.io.IOException;
import java.time.ZoneId;
import java.util.List;

/** Starts the dialogues that the commands 'params' and 'drive' have, as jobs. */
public record DriveJobs(Jobs jobs, ParameterRecord record, Clock clock) {
  /** The largest text file in Base64, with its name and options. */
  private static final int LONGEST_UPLOAD = TextFile.LIMIT * 3 / 2;

  private interface Work {
    void run(PageDrive drive, PageJob job) throws IOException;
  }

  public List<Route> routes() {
    return List.of(
        Route.post("/page/change", Access.PARAMETERS, Route.atOnce(this::change)),
        Route.post("/page/backup", Access.USER, Route.atOnce(this::backup)),
        new Route(
            "POST",
            "/page/restore",
            Access.PARAMETERS,
            LONGEST_UPLOAD,
            Route.atOnce(this::restore)),
        Route.post("/page/approve", Access.ENGINEER, Route.atOnce(this::approve)),
        Route.post("/page/keep-recipe", Access.ENGINEER, Route.atOnce(this::keepRecipe)),
        Route.post("/page/confirm", Access.ENGINEER, Route.atOnce(this::confirm)),
        Route.post("/page/replace", Access.WHOLE_BRIDGE, Route.atOnce(this::replace)));
  }

  private Response change(PageRequest request) {
    Family family = request.drive().settings().family();
    CsvRow typed = CsvRow.typed("Your entry", request.text("code"), request.text("value"));
    Parameter parameter = Backup.parameter(typed, family);
    // An error would quote it.
    if (family.setup().isPassword(parameter.address())
        && !request.text("value").matches("\\d{1,5}")) {
      throw new PageRefusal(400, "A drive's password is a whole number from 0 to 65535.");
    }
    double value = Backup.value(typed, parameter, family);
    return start(
        request,
        "Change " + parameter.title() + " of",
        (drive, job) -> {
          var change = new ParameterChange(drive, parameter, value);
          List<String> warnings = change.warnings();
          warnings.forEach(job::warn);
          if (!warnings.isEmpty() && !job.agrees("Write it all the same?")) {
            throw new IOException("Nothing was written.");
          }
          job.tell(change.write());
        });
  }

  private Response backup(PageRequest request) {
    return start(
        request,
        "Back up",
        (drive, job) -> {
          BackupDialogue.Destination download =
              backup -> {
                String name =
                    "%s-%tF%s.csv"
                        .formatted(
                            drive.name(),
                            clock.now().atZone(ZoneId.systemDefault()),
                            backup.gaps().isEmpty() ? "" : ".incomplete");
                job.offer(name, backup.csv(drive.family()));
                return name;
              };
          if (!new BackupDialogue(drive, job).run(download, false, request.flag("allowTrip"))) {
            throw new IOException("Do not let it replace a backup that is whole.");
          }
        });
  }

  /** Of a file, or else of the approved set. */
  private Response restore(PageRequest request) {
    TextFile file =
        request.flag("approved")
            ? null
            : TextFile.of(UserText.printable(request.text("name")), request.bytes("file"));
    return start(
        request,
        "Restore",
        (drive, job) ->
            new RestoreDialogue(drive, job)
                .restore(
                    file == null ? Backup.of(drive, null) : Backup.read(file, drive.family()),
                    request.flag("ignoreLimits"),
                    request.flag("sameModel")));
  }

  private Response approve(PageRequest request) {
    var terms =
        new ApprovalDialogue.Terms(
            request.texts("recipes"), request.texts("ignore"), false, request.flag("allowTrip"));
    return start(
        request,
        "Approve the parameters of",
        (drive, job) -> new ApprovalDialogue(drive, job).run(terms));
  }

  private Response keepRecipe(PageRequest request) {
    return start(
        request,
        "Give up the put-back of",
        (drive, job) -> {
          if (!job.agreesFor(
              drive.name(), "Its motor could then start on a part of a recipe or restore.")) {
            throw new IOException("Nothing was changed.");
          }
          drive.giveUpPutBack();
          job.tell(drive.name() + " keeps its parameters as they are.");
        });
  }

  private Response confirm(PageRequest request) {
    return start(
        request,
        "Confirm",
        (drive, job) -> {
          job.tell(drive.verdict());
          if (!job.agrees(
              "Have you compared its nameplate? Is it a %s, and the drive that is meant?"
                  .formatted(drive.family()))) {
            throw new IOException("Nothing was changed.");
          }
          drive.confirm(request.flag("steps"));
          job.tell(drive.verdict());
        });
  }

  private Response replace(PageRequest request) {
    return request.flag("giveUp")
        ? start(
            request,
            "Give up the replacement of",
            (drive, job) -> new ReplacementDialogue(drive, job).giveUp())
        : start(
            request,
            "Replace",
            (drive, job) ->
                new ReplacementDialogue(drive, job)
                    .run(request.flag("ignoreLimits"), request.flag("sameModel")));
  }

  private Response start(PageRequest request, String title, Work work) {
    ServedDrive drive = request.drive();
    return jobs.start(
        request,
        title + " " + drive.settings().name(),
        job -> work.run(new PageDrive(drive, record, job, clock), job));
  }
}
