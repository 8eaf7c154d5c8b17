package drivebridge.campaign;

import static drivebridge.support.time.Clock.millis;

import drivebridge.drive.words.ControlWord;
import drivebridge.front.profibus.BusRig;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.gateway.model.LineSettings;
import drivebridge.gateway.module.UserParameters;
import drivebridge.gateway.snapshot.LinkStatus;
import drivebridge.gateway.state.ControlRunner;
import drivebridge.support.time.Clock;
import drivebridge.testing.DpMaster;
import drivebridge.testing.Hex;

/** A PLC program for the drive that has the station. It may go to STOP, or fall off the bus. */
final class Plc {
  private static final long WATCHDOG = millis(500);
  private static final long TIME_TO_FOLLOW = millis(2500);

  /**
   * An edge may be queued for 2 s, and one through PKW may first wait for the request before it.
   */
  private static final long FRESH_EDGE = millis(2300);

  private static final long FRESH_PKW_EDGE = millis(5000);
  private static final String NO_PKW = "0000 0000 0000 0000";

  boolean jog;
  boolean reset;
  boolean stopped;
  boolean onBus;
  Referee referee;
  final boolean stopsOnLoss;

  private final BusRig bus;
  private final boolean profidrive;
  private final boolean runsThroughPkw;
  private final boolean repeated;
  private final boolean suspends;
  private final String userParameters;
  private boolean run;
  private boolean reverse;
  private int speed = 2000;

  /** Null while PKW carries the control word, or nothing. */
  private String write;

  private boolean inClear;
  private boolean seated;
  private boolean sentNoRun;
  private long ranAt;
  private long heardAt;

  /** When a PLC that ran the motor before a crash is given up. */
  private long graceEndsAt = Clock.NEVER;

  private String heldWords = "";
  private long heldSince;

  Plc(BusRig bus, Referee referee, LineSettings line, boolean prefersPkw) {
    this.bus = bus;
    this.referee = referee;
    DriveSettings drive = referee.settings;
    UserParameters set = drive.userParameters();
    profidrive = drive.profidrive();
    runsThroughPkw = prefersPkw && !profidrive;
    repeated = line.repeatsWordsOf(drive) && !runsThroughPkw;
    userParameters =
        DpMaster.DEFAULTS.replaceFirst(
            "0001 0000$", "000%d 000%d".formatted(set.lossDpComTreat(), set.lossSpComTreat()));
    stopsOnLoss = set.lossDpComTreat() == 1;
    suspends = set.lossSpComTreat() == 0;
    sentNoRun = runsThroughPkw;
  }

  void toggleRun() {
    run = !run;
    write = runsThroughPkw ? null : write;
  }

  void steer(boolean backwards, int nextSpeed) {
    reverse = backwards;
    speed = nextSpeed;
    write = runsThroughPkw ? null : write;
  }

  void write(int address, int value) {
    int number = profidrive ? 100 * (address >> 8) + (address & 0xFF) : address;
    write = "%04X 0000 0000 %04X".formatted(0x2000 | number, value);
  }

  void bridgeRestarted() {
    if (graceEndsAt != Clock.NEVER) {
      // A PLC gets one grace.
      referee.causes.add();
    }
    graceEndsAt = stopsOnLoss ? referee.line.now() + ControlRunner.GRACE : Clock.NEVER;
    // The journal knows that a run through PKW has been given, unless the crash came first.
    sentNoRun = runsThroughPkw && (sentNoRun || !referee.line.storedSince(ranAt));
    seated = false;
  }

  /** For a reload, which may have given the station another motor. */
  void stationRenewed(Referee next) {
    referee.lost(this);
    referee = next;
    sentNoRun &= runsThroughPkw;
    seated = false;
  }

  void cycle(long now) {
    exchange(now);
    boolean driveLost =
        !referee.stops.inReach(now)
            && referee.line.rig.drives.stream()
                .filter(drive -> drive.settings().onBus())
                .map(drive -> drive.snapshot().link().state())
                .anyMatch(
                    link ->
                        link == LinkStatus.State.HUNG
                            || (suspends && link == LinkStatus.State.LOST));
    // Rule 7. The next cycle comes up to 200 ms later.
    boolean lost = seated && (now - heardAt >= WATCHDOG - millis(60) || driveLost);
    if (stopsOnLoss && (lost || now + millis(200) >= graceEndsAt)) {
      referee.causes.add();
    }
  }

  private void exchange(long now) {
    bus.catchUp();
    if (!onBus) {
      if (now - heardAt > WATCHDOG + millis(20)) {
        lose();
      }
      return;
    }
    heardAt = now;
    if (stopped) {
      inClear = true;
      bus.plc.globalControl(0x02);
      bus.plc.exchange(NO_PKW + " 0000 0000");
      lose();
      return;
    }
    if (inClear) {
      inClear = false;
      bus.plc.globalControl(0x00);
    }
    String answer = bus.plc.exchange(pkw() + words());
    if (answer.equals("RS")) {
      bus.plc.service(
          61, "88 05 0A 00 %s 01".formatted(profidrive ? "0DB1" : "08DB") + userParameters);
      bus.plc.service(62, "F3 F1");
      takeOver();
      return;
    }
    takeOver();
    referee.watch.spoken(this);
    if (graceEndsAt != Clock.NEVER && answer.startsWith("08")) {
      graceEndsAt = Clock.NEVER;
      referee.causes.relievedAt = now + StopCheck.TIME_TO_WIRE;
    }
    if (profidrive && reset) {
      referee.plcResets();
    }
    if (!runsThroughPkw || write == null) {
      sentControlWord(answer.startsWith("08"));
    }
    checkInForce(now);
    if (answer.startsWith("0A")) {
      bus.plc.diagnosis();
    }
  }

  /** {@code surelyTaken} is false while the exchange may be suspended. */
  private void sentControlWord(boolean surelyTaken) {
    if (run && sentNoRun) {
      referee.starts.edge(this, runsThroughPkw ? FRESH_PKW_EDGE : FRESH_EDGE);
      ranAt = referee.line.now();
    } else if (!run) {
      referee.causes.add();
      if (surelyTaken) {
        referee.plcStops();
      }
    }
    if (run && repeated) {
      referee.starts.holds(this);
    }
    sentNoRun = !run || (sentNoRun && runsThroughPkw && !surelyTaken);
  }

  private void takeOver() {
    seated = true;
    referee.watch.seated(this);
    referee.inForce.forget();
  }

  private void checkInForce(long now) {
    // PROFIdrive does not steer a run that it has not begun.
    boolean own = referee.watch.isRunOf(this) && (!profidrive || referee.starter == this);
    if (!words().equals(heldWords) || !referee.stops.inReach(now) || !own) {
      heldWords = words();
      heldSince = now;
    } else if (run && !runsThroughPkw && now - heldSince > TIME_TO_FOLLOW) {
      referee.inForce.requireInForce(profidrive ? 60.0 * speed / 10_000 : speed / 100.0, reverse);
    }
  }

  private void lose() {
    heldWords = "";
    if (seated) {
      if (stopsOnLoss) {
        referee.causes.add();
      }
      referee.lost(this);
    }
    seated = false;
  }

  private String pkw() {
    return write != null
        ? write
        : runsThroughPkw ? "20C0 2000 0000 " + Hex.word(controlWord()) : NO_PKW;
  }

  private String words() {
    return profidrive
        ? Hex.word((run ? 0x047F : 0x047E) | (reset ? 0x80 : 0))
            + Hex.word(reverse ? -speed : speed)
        : Hex.word(runsThroughPkw ? 0 : controlWord()) + Hex.word(speed);
  }

  private int controlWord() {
    return (!run ? ControlWord.STOP : jog ? ControlWord.jog(reverse) : ControlWord.run(reverse))
        .bits();
  }
}
