package drivebridge.gateway.state;

import static drivebridge.support.time.Clock.millis;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import drivebridge.drive.family.Evidence;
import drivebridge.drive.words.ExceptionCode;
import drivebridge.field.familycheck.Doubt;
import drivebridge.field.familycheck.Secrets;
import drivebridge.field.familycheck.Survey;
import drivebridge.field.modbus.frames.Request;
import drivebridge.field.modbus.frames.Result;
import drivebridge.field.modbus.frames.Timing;
import drivebridge.field.modbus.frames.Transaction;
import drivebridge.gateway.control.Event;
import drivebridge.gateway.control.Identity;
import drivebridge.gateway.journal.Journal;
import drivebridge.gateway.journal.KnownDrive;
import drivebridge.gateway.journal.Place;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.model.Trust;
import drivebridge.gateway.snapshot.IdentityStatus;
import drivebridge.gateway.snapshot.LinkStatus;
import drivebridge.support.time.Clock;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Whether a drive fits its family and is the one that was here before (rule 14). It says what is to
 * be read, and tells the rules its verdict.
 */
public final class IdentityCheck {
  private static final Logger LOG = LoggerFactory.getLogger(IdentityCheck.class);

  /** A doubt may pass, as that of a DC bus which is still charging. */
  private static final long SECOND_LOOK = millis(10_000);

  /** A drive that answers its polls, and so often not a read, is taken to lack the register. */
  private static final int MOST_SILENCES = 6;

  private static final int GROUP_OF_USER_UNIT = 0;

  private final DriveState state;

  private final Supplier<String> adapter;

  /** Registers that the drive has answered, and that are to be read again. */
  private final Set<Integer> stale = new LinkedHashSet<>();

  private final Survey survey;

  /** Null until the drive is in service. */
  private @Nullable Memory memory;

  private volatile IdentityStatus status = IdentityStatus.UNCHECKED;

  /** Caches {@link #next}, which every turn asks, by whether the motor was at rest. */
  private final Map<Boolean, OptionalInt> wanted = new HashMap<>();

  private boolean judged;
  private boolean lacksWriteMultiple;
  private int silences;
  private long silentAtPoll;
  private long secondLookAt = Clock.NEVER;

  private record Memory(Journal journal, KnownDrive drive) {}

  IdentityCheck(DriveState state, Timing line, Supplier<String> adapter) {
    this.state = state;

    this.adapter = adapter;
    survey =
        new Survey(state.settings.family(), state.settings.unit(), line, this::isKnownToAnswer);
  }

  /** On any thread. */
  public IdentityStatus status() {
    return status;
  }

  /** On any thread. */
  public Secrets secrets() {
    return new Secrets(state.settings.family(), status.fits());
  }

  void enterService(Journal journal, Place place) {
    memory =
        new Memory(
            journal,
            journal.expected(place, state.settings.name(), state.settings.family().name()));
  }

  /** A stop may go blind only where a drive has fitted, and no other make has answered since. */
  Identity.Past past() {
    if (!requireNonNull(memory).journal().knows(known().place())) {
      return Identity.Past.NOTHING;
    }
    return known().last() == KnownDrive.Occupant.DELTA
        ? Identity.Past.FORGOTTEN
        : Identity.Past.DISPLACED;
  }

  /** The register to read now, if any. */
  public OptionalInt next() {
    if (!state.link.is(LinkStatus.State.ONLINE)) {
      return OptionalInt.empty();
    }
    if (!stale.isEmpty()) {
      return OptionalInt.of(stale.iterator().next());
    }
    boolean atRest = state.stopped() && state.control().motor().status().runFromBus();
    // The quick compiler would make an object of the method at each call.
    OptionalInt known = wanted.get(atRest);
    return known != null ? known : wanted.computeIfAbsent(atRest, survey::next);
  }

  /** Takes the result of a read that {@link #next} has asked for. */
  public void learn(Transaction done) {
    int register = done.request().address();
    Status ended = Status.of(done);
    // Any other refusal may be a busy drive's.
    boolean answered = ended == Status.GOOD || ended == Status.NOT_FOUND;
    // Only a poll that is answered in between shows that the line is not to blame.
    if (!answered
        && !(done.result() instanceof Result.NotSent)
        && silentAtPoll != state.counters.polls()) {
      silences++;
      silentAtPoll = state.counters.polls();
    }
    if (!answered && silences < MOST_SILENCES) {
      return;
    } else if (answered || !stale.contains(register)) {
      survey.learn(
          register,
          done.result() instanceof Result.Values read
              ? OptionalInt.of(read.values().get(0))
              : OptionalInt.empty());
    }
    silences = 0;
    stale.remove(register);
    changed();
  }

  /** Takes any transaction of the drive, which may call for another look. */
  public void observe(Transaction done) {
    Evidence.UserUnit unit = state.settings.family().evidence().userUnit();
    int register = done.request().address();
    if (!state.link.steady()) {
      // The line is to blame.
      silences = 0;
    }
    if (done.request() instanceof Request.Write write) {
      if (write.values().size() > 1
          && done.result() instanceof Result.Refused refused
          && refused.code() == ExceptionCode.FUNCTION) {
        lacksWriteMultiple = true;
        changed();
      } else if (register >> 8 == GROUP_OF_USER_UNIT) {
        readUserUnitAgain();
      }
    } else if (unit != null
        && judged
        && register == unit.register()
        && done.result() instanceof Result.Values read
        && read.values().get(0) != survey.word(register).orElse(-1)) {
      survey.learn(register, OptionalInt.of(read.values().get(0)));
      readUserUnitAgain();
    }
  }

  /** Comes to a verdict once nothing is left to read. To be called after each transaction. */
  public void follow(long now) {
    if (now >= secondLookAt) {
      secondLookAt = Clock.NEVER;
      survey.forgetMissing();
      survey.contradicting().forEach(stale::add);
      readUserUnitAgain();
      changed();
    }
    if (judged || !state.link.is(LinkStatus.State.ONLINE) || next().isPresent()) {
      return;
    }
    judge();
    secondLookAt = status.fits() ? Clock.NEVER : now + SECOND_LOOK;
  }

  /** Whether what has been read since the drive came back is all in the verdict. */
  public boolean settled() {
    return judged && next().isEmpty();
  }

  /**
   * Overrules the doubts, for good. The result tells whether the disk has stored that.
   *
   * @param steps whether it also confirms the steps that no source gives
   */
  public Supplier<@Nullable Boolean> confirm(boolean steps) {
    Supplier<@Nullable Boolean> stored =
        remember(seen().overruling(doubtsOfFamily().map(Doubt::key), steps));
    judge();
    return stored;
  }

  /** Whether the drive has answered the monitor before, if only to an earlier run of the bridge. */
  boolean hasAnswered(int register) {
    return status.fits() && known().answers().contains(register);
  }

  /** Keeps that a monitor which the family may lack has been answered, or has been refused. */
  void noteAnswer(int register, boolean answered) {
    if (status.fits() && known().answers().contains(register) != answered) {
      var unused = remember(known().answering(register, answered));
    }
  }

  /** A drive that comes back may be another one. */
  void driveLost() {
    survey.forgetAll();
    stale.clear();
    silences = 0;
    lacksWriteMultiple = false;
    secondLookAt = Clock.NEVER;
    changed();
    status = status.fits() ? IdentityStatus.UNCHECKED : status;
  }

  private boolean isKnownToAnswer(int register) {
    return known().answers().contains(register) && doubtsOfSameness().findAny().isEmpty();
  }

  private void readUserUnitAgain() {
    Evidence.UserUnit unit = state.settings.family().evidence().userUnit();
    if (unit != null && survey.word(unit.register()).isPresent()) {
      if (unit.showsTop()) {
        stale.add(state.setup().topFrequency());
      }
      stale.add(unit.register());
    }
  }

  private void changed() {
    wanted.clear();
    judged = false;
  }

  private void judge() {
    judged = true;
    List<Doubt> doubts =
        Stream.concat(
                doubtsOfFamily().filter(doubt -> !known().overruled().contains(doubt.key())),
                doubtsOfSameness())
            .toList();
    if (doubts.isEmpty()) {
      var unused = remember(seen());
    }
    Trust trust =
        doubts.isEmpty() ? Trust.FITS : survey.isOfAnotherMake() ? Trust.FOREIGN : Trust.DOUBTED;
    if (requireNonNull(memory).journal().knows(known().place())) {
      var unused = remember(known().lastAnsweredBy(trust == Trust.FOREIGN));
    }
    IdentityStatus before = status;
    status =
        new IdentityStatus(
            trust,
            doubts.isEmpty() ? whyItFits() : whyNot(doubts),
            doubts.stream().map(Doubt::key).toList(),
            known().confirmed() == KnownDrive.Confirmed.STEPS);
    if (trust.doubted() && !status.doubts().equals(before.doubts())) {
      LOG.warn(
          "{} is doubted. {} Check its nameplate and its port. Then correct the configuration, or run 'drive confirm'.",
          state.settings.name(),
          status.evidence());
    } else if (status.fits() && before.trust().doubted()) {
      LOG.info("{} is no longer doubted.", state.settings.name());
    }
    if (trust.doubted()) {
      state.doubted();
    }
    state.rules.accept(new Event.Checked(trust));
  }

  private Stream<Doubt> doubtsOfFamily() {
    return Stream.concat(
        survey.doubts().stream(),
        lacksWriteMultiple
            ? Stream.of(new Doubt("function 0x10", "it refuses function 0x10"))
            : Stream.empty());
  }

  private Stream<Doubt> doubtsOfSameness() {
    KnownDrive now = seen();
    return Stream.concat(
        differs("its model code", known().model(), now.model()),
        differs("its adapter", known().adapter(), now.adapter()));
  }

  private static Stream<Doubt> differs(String what, String before, String now) {
    return before.isEmpty() || before.equals(now)
        ? Stream.empty()
        : Stream.of(
            new Doubt(what + " " + now, "%s is %s, and was %s".formatted(what, now, before)));
  }

  private String whyItFits() {
    KnownDrive drive = known();
    return (doubtsOfFamily().findAny().isEmpty()
                ? "Its serial settings, top frequency and DC bus are those of the family %s."
                : "An engineer has confirmed that it is of the family %s.")
            .formatted(drive.family())
        + (drive.model().isEmpty() ? "" : " Its model code is " + drive.model() + ".")
        + (survey.hasReadUserUnit()
            ? ""
            : " Whether its frequencies are in a unit of the user's own could not be read without the risk of a trip or a stop. Run 'drive try' at rest.");
  }

  private String whyNot(List<Doubt> doubts) {
    return doubtsOfFamily().anyMatch(doubts::contains)
        ? survey.objection(doubts)
        : "It is not the drive that was here: "
            + doubts.stream().map(Doubt::text).collect(joining("; "))
            + ".";
  }

  private KnownDrive seen() {
    Integer register = state.settings.family().backup().modelCode();
    OptionalInt model = register == null ? OptionalInt.empty() : survey.word(register);
    return known()
        .seenAs(
            state.settings.name(),
            model.isEmpty() ? "" : String.valueOf(model.getAsInt()),
            adapter.get());
  }

  private KnownDrive known() {
    return requireNonNull(memory).drive();
  }

  private Supplier<@Nullable Boolean> remember(KnownDrive drive) {
    memory = new Memory(requireNonNull(memory).journal(), drive);
    return memory.journal().remember(drive);
  }
}
