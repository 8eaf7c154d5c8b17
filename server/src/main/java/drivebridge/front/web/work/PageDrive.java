package drivebridge.front.web.work;

import static java.util.Objects.requireNonNullElse;

import drivebridge.drive.family.Family;
import drivebridge.drive.family.Parameter;
import drivebridge.drive.words.StatusWord;
import drivebridge.gateway.ServedDrive;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.Reading;
import drivebridge.gateway.model.Recipe;
import drivebridge.gateway.model.RecipeResult;
import drivebridge.gateway.model.ReplacementReport;
import drivebridge.gateway.model.ReplacementStep;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.snapshot.Counter;
import drivebridge.gateway.snapshot.IdentityStatus;
import drivebridge.records.backup.GatewayDrive;
import drivebridge.records.parameters.ApprovedSet;
import drivebridge.records.parameters.DriveRecord;
import drivebridge.records.parameters.ParameterRecord;
import drivebridge.support.time.Clock;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** A drive of this bridge, as one session's job reaches it. Its methods wait for the line. */
final class PageDrive extends GatewayDrive {
  private final ServedDrive drive;
  private final ParameterRecord record;
  private final PageJob job;
  private final Clock clock;

  PageDrive(ServedDrive drive, ParameterRecord record, PageJob job, Clock clock) {
    this.drive = drive;
    this.record = record;
    this.job = job;
    this.clock = clock;
  }

  @Override
  public String name() {
    return drive.settings().name();
  }

  @Override
  public Family family() {
    return drive.settings().family();
  }

  @Override
  public String fault() {
    int number = requireNonNullElse(drive.snapshot().faultNumber().value(), 0);
    return number == 0 ? "" : family().faultText(number);
  }

  @Override
  public DriveRecord record() {
    return record.of(drive);
  }

  @Override
  public IdentityStatus.Shown identity() {
    return drive.snapshot().identity().shown();
  }

  @Override
  protected String evidence() {
    return drive.snapshot().identity().evidence();
  }

  @Override
  protected Reading<StatusWord.State> state() {
    return drive.snapshot().status().map(StatusWord::state);
  }

  @Override
  protected List<Reading<Double>> askValues(List<Parameter> rows) throws IOException {
    List<Reading<Double>> values = new ArrayList<>();
    for (Parameter row : rows) {
      values.add(
          job.ask(caller -> drive.parameters().readParameter(caller, row, clock.nanos())).join());
    }
    return values;
  }

  @Override
  protected Outcome askWord(int register) throws IOException {
    return job.ask(caller -> drive.pkw().readRegister(caller, register)).join();
  }

  @Override
  protected Reading<List<Integer>> askBlock(int address, int count) throws IOException {
    return job.ask(caller -> drive.pkw().readBlock(caller, address, count)).join();
  }

  /** Never by its register, since the control word has one too. */
  @Override
  protected Status askWrite(Parameter parameter, double value) throws IOException {
    return parameter.isRaw()
        ? Status.NOT_WRITABLE
        : job.ask(caller -> drive.parameters().writeParameter(caller, parameter, value))
            .join()
            .status();
  }

  @Override
  protected CompletableFuture<RecipeResult> askRestore(List<String> codes, List<Double> values)
      throws IOException {
    return job.ask(caller -> drive.recipes().write(caller, codes, values, Recipe.Kind.RESTORE));
  }

  @Override
  protected long parameterWrites() {
    return drive.snapshot().module().counters().of(Counter.PARAMETER_WRITES);
  }

  @Override
  protected Outcome askApproval(ApprovedSet set) throws IOException {
    return job.ask(caller -> record.approve(drive, caller, set)).join();
  }

  @Override
  protected ReplacementReport askStep(ReplacementStep step, String found) throws IOException {
    return job.ask(caller -> drive.replacement().take(caller, step, found)).join();
  }

  @Override
  protected Status askGiveUp() throws IOException {
    return job.ask(drive.recipes()::giveUpPutBack).join().status();
  }

  @Override
  protected Status askConfirm(boolean steps) throws IOException {
    return job.ask(caller -> drive.control().confirm(caller, steps)).join().status();
  }

  @Override
  protected String footnote(Status refusal) {
    return "";
  }
}
