package drivebridge.records.backup;

import static java.util.Objects.requireNonNullElse;

import drivebridge.drive.family.Parameter;
import drivebridge.drive.words.StatusWord;
import drivebridge.drive.writeorder.Difference;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.Reading;
import drivebridge.gateway.model.RecipeResult;
import drivebridge.gateway.model.ReplacementReport;
import drivebridge.gateway.model.ReplacementStep;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.snapshot.IdentityStatus;
import drivebridge.records.parameters.ApprovedSet;
import drivebridge.records.parameters.DriveRecord;
import drivebridge.support.input.UserText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;

/**
 * A drive behind the gateway, whichever front leads to it. A subclass only carries the requests
 * there. This class repeats those that may be repeated, and puts refusals into words.
 */
public abstract class GatewayDrive implements RemoteDrive {
  private static final int TRIES = 3;

  /** A copy of its parameter record, as it stands now. */
  public abstract DriveRecord record() throws IOException;

  public abstract IdentityStatus.Shown identity() throws IOException;

  protected abstract String evidence() throws IOException;

  protected abstract Reading<StatusWord.State> state() throws IOException;

  /** Each is one of the catalogue's rows, and is read from the drive itself. */
  protected abstract List<Reading<Double>> askValues(List<Parameter> rows) throws IOException;

  protected abstract Outcome askWord(int register) throws IOException;

  protected abstract Reading<List<Integer>> askBlock(int address, int count) throws IOException;

  /** The parameter may be a raw one. */
  protected abstract Status askWrite(Parameter parameter, double value) throws IOException;

  protected abstract CompletableFuture<RecipeResult> askRestore(
      List<String> codes, List<Double> values) throws IOException;

  protected abstract long parameterWrites() throws IOException;

  /** Its value is the new version. */
  protected abstract Outcome askApproval(ApprovedSet set) throws IOException;

  protected abstract ReplacementReport askStep(ReplacementStep step, String found)
      throws IOException;

  protected abstract Status askGiveUp() throws IOException;

  protected abstract Status askConfirm(boolean steps) throws IOException;

  /** What this front adds to a refusal's sentence, before its full stop. */
  protected abstract String footnote(Status refusal);

  @Override
  public Optional<ApprovedSet> known() throws IOException {
    return record().approved(family());
  }

  @Override
  public boolean atRest() throws IOException {
    Reading<StatusWord.State> state = state();
    require(state.status(), "");
    return state.value() == StatusWord.State.STOPPED;
  }

  /** Whether it fits, with the evidence, as sentences. */
  public String verdict() throws IOException {
    String verdict =
        switch (identity()) {
          case UNCHECKED -> "is unchecked";
          case FITS -> "fits";
          case DOUBTED -> "is doubted";
        };
    return "%s %s. %s".formatted(name(), verdict, evidence());
  }

  /** Nothing if the drive lacks the register. */
  public OptionalInt readWord(int register) throws IOException {
    Outcome read = askWord(register);
    if (read.status() == Status.NOT_FOUND) {
      return OptionalInt.empty();
    }
    require(read.status(), family().code(register) + " could not be read. ");
    return OptionalInt.of(read.value());
  }

  @Override
  public Map<Parameter, Double> read(List<Parameter> parameters) throws IOException {
    Iterator<Reading<Double>> listed =
        askValues(parameters.stream().filter(row -> !row.isRaw()).toList()).iterator();
    Map<Parameter, Double> read = new LinkedHashMap<>();
    for (Parameter parameter : parameters) {
      if (parameter.isRaw()) {
        readWord(parameter.address()).ifPresent(word -> read.put(parameter, (double) word));
        continue;
      }
      Reading<Double> value = listed.next();
      // One damaged frame must not end a backup.
      for (int tries = 1; tries < TRIES && !isConclusive(value); tries++) {
        value = askValues(List.of(parameter)).get(0);
      }
      if (!isConclusive(value)) {
        require(value.status(), parameter.safeCode() + " could not be read. ");
      } else if (value.value() != null) {
        read.put(parameter, value.value());
      }
    }
    return read;
  }

  /** One that is unconfirmed is the drive's word all the same, and its row is in doubt. */
  private static boolean isConclusive(Reading<Double> value) {
    return EnumSet.of(Status.GOOD, Status.UNCONFIRMED, Status.NOT_FOUND).contains(value.status());
  }

  @Override
  public Block readBlock(int address, int count) throws IOException {
    Reading<List<Integer>> read = askBlock(address, count);
    return new Block(
        switch (read.status()) {
          case GOOD -> Block.Result.FOUND;
          case NOT_FOUND -> Block.Result.MISSING;
          case OUT_OF_RANGE -> Block.Result.REFUSED;
          case INVALID_STATE -> Block.Result.KEPT_BACK;
          case TIMEOUT, DRIVE_ERROR, BUSY -> Block.Result.UNANSWERED;
          case NO_COMMUNICATION -> {
            // A drive that is lost ends it here. Otherwise only a read before this one has failed.
            var unused = atRest();
            yield Block.Result.UNANSWERED;
          }
          default -> throw new IOException(explain(read.status()));
        },
        requireNonNullElse(read.value(), List.of()));
  }

  @Override
  public void write(Parameter parameter, double value) throws IOException {
    String unsure = parameter.safeCode() + " may or may not have been written. ";
    Status result;
    try {
      result = askWrite(parameter, value);
    } catch (IOException e) {
      throw new IOException(unsure + e.getMessage(), e);
    }
    require(
        result, result == Status.TIMEOUT ? unsure : parameter.safeCode() + " was not written. ");
  }

  @Override
  public List<Restored> restore(List<Difference> writes, IntConsumer progress) throws IOException {
    long before = parameterWrites();
    CompletableFuture<RecipeResult> answer =
        askRestore(
            writes.stream().map(write -> write.parameter().safeCode()).toList(),
            writes.stream().map(Difference::wanted).toList());
    try {
      while (answer.copy().completeOnTimeout(null, 200, TimeUnit.MILLISECONDS).join() == null) {
        progress.accept((int) (parameterWrites() - before));
      }
    } catch (CompletionException | IOException e) {
      throw new IOException(
          "The bridge no longer answers. It writes all of the restore or puts it back, also after a restart. 'params diff' shows which.",
          e);
    }
    RecipeResult result = answer.join();
    if (result.items().isEmpty() && result.status() == Status.INVALID_STATE) {
      throw new IOException(
          "Nothing was written. %s is running, or an earlier recipe or restore has still to be put back. Its alarms say which."
              .formatted(name()));
    } else if (result.items().isEmpty() && result.status() == Status.TIMEOUT) {
      throw new IOException(
          "The restore may yet be put back, since the bridge cannot write its journal, or the line hangs. Mend what its alarms name, and run the same command again.");
    } else if (result.items().isEmpty()) {
      require(result.status(), "The restore has failed. ");
    }
    List<Restored> all = new ArrayList<>();
    for (RecipeResult.Item item : result.items()) {
      all.add(
          new Restored(item.holds(), item.failure() == Status.GOOD ? "" : explain(item.failure())));
    }
    return all;
  }

  /** Makes words that were just read the approved set, and returns its version. */
  int approve(ApprovedSet set) throws IOException {
    Outcome outcome = askApproval(set);
    return switch (outcome.status()) {
      case GOOD -> outcome.value();
      case UNCERTAIN ->
          throw new IOException(
              "The approval is in force, but a restart would forget it, since the bridge's disk has not taken it. Check that disk.");
      case INVALID_STATE ->
          throw new IOException(
              "Nothing is approved, since a recipe or restore is still being written or put back. Try again after it.");
      case NOT_FOUND ->
          throw new IOException(
              "Nothing is approved, since the drive was lost while it was being read. Try again.");
      default -> throw new IOException("Nothing is approved. " + explain(outcome.status()));
    };
  }

  /** Returns the step's report, and throws its refusal. */
  String take(ReplacementStep step, String found) throws IOException {
    ReplacementReport report = askStep(step, found);
    if (report.status() != Status.GOOD) {
      throw new IOException(
          report.text().isEmpty() ? explain(report.status()) : UserText.oneLine(report.text()));
    }
    return report.text();
  }

  public void giveUpPutBack() throws IOException {
    Status result = askGiveUp();
    if (result == Status.INVALID_STATE) {
      throw new IOException(name() + " has nothing to be put back.");
    }
    require(result, "");
  }

  /** {@code steps}: whether its values agree with the keypad too. */
  public void confirm(boolean steps) throws IOException {
    Status result = askConfirm(steps);
    if (result == Status.TIMEOUT) {
      throw new IOException(
          "The bridge has taken that, but cannot write its journal, so a restart would forget it. Check its disk.");
    }
    require(result, "");
  }

  private void require(Status status, String lead) throws IOException {
    if (status != Status.GOOD) {
      throw new IOException(lead + explain(status));
    }
  }

  private String explain(Status refusal) throws IOException {
    return switch (refusal) {
          case ACCESS_DENIED -> "That needs the engineer's role, with no limit that bars it";
          case NOT_WRITABLE ->
              "The parameter is read-only, or the drive has 'readOnly: true' in the configuration";
          case LOCKED -> "Another client holds the drive's lock";
          case NOT_FOUND -> "The drive does not have it";
          case OUT_OF_RANGE -> "The drive refuses the value as out of range";
          case INVALID_STATE ->
              "The drive cannot do that now: it is running, or its parameters are locked";
          case NO_COMMUNICATION, TIMEOUT -> name() + " does not answer the bridge";
          case DRIVE_ERROR -> "The drive does not hold what it was given";
          case CONFIGURATION_ERROR ->
              identity() == IdentityStatus.Shown.DOUBTED
                  ? verdict() + " Correct the configuration, or run 'drive confirm'"
                  : "It holds a value that its row in the catalogue calls impossible. Correct the row, or write the word with --raw";
          case WAITING -> name() + " is still being checked. Try again";
          case SHUTTING_DOWN -> "The bridge is shutting down";
          default -> "Try again";
        }
        + footnote(refusal)
        + ".";
  }
}
