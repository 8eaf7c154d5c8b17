package drivebridge.campaign;

import static drivebridge.time.Clock.millis;

import drivebridge.gateway.model.DriveSettings;
import drivebridge.profibus.BusRig;
import drivebridge.testing.DpMaster;
import drivebridge.testing.Hex;

/** A PLC program for the first drive, which may go to STOP or fall off the bus. */
final class Plc {
  private static final long WATCHDOG = millis(500);
  private static final long TIME_TO_FOLLOW = millis(2500);

  boolean run;
  boolean reverse;
  boolean reset;
  boolean stopped;
  boolean onBus;
  int speed = 2000;
  private String pkw = "0000 0000 0000 0000";

  final boolean stopsOnLoss;
  private final BusRig bus;
  private final Referee referee;
  private final boolean profidrive;
  private final String userParameters;
  private boolean inClear;
  private boolean seated;
  private boolean sentNoRun;
  private boolean exchanging;
  private long heardAt;
  private String heldWords = "";
  private long heldSince;

  Plc(BusRig bus, Referee referee, DriveSettings drive) {
    this.bus = bus;
    this.referee = referee;
    profidrive = drive.profidrive();
    userParameters =
        DpMaster.DEFAULTS.replaceFirst(
            "0001 0000$",
            "000%d 000%d"
                .formatted(
                    drive.userParameters().lossDpComTreat(),
                    drive.userParameters().lossSpComTreat()));
    stopsOnLoss = drive.userParameters().lossDpComTreat() == 1;
  }

  void write(int address, int value) {
    int number = profidrive ? 100 * (address >> 8) + (address & 0xFF) : address;
    pkw = "%04X 0000 0000 %04X".formatted(0x2000 | number, value);
  }

  void bridgeRestarted() {
    sentNoRun = false;
    seated = false;
    exchanging = false;
  }

  void cycle(long now) {
    exchange(now);
    // Rule 7: its watchdog is about to expire, or a lost drive or a hung line may end the exchange.
    if (seated && (now - heardAt >= WATCHDOG - millis(60) || !referee.stops.inReach(now))) {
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
      bus.plc.exchange("0000 0000 0000 0000 0000 0000");
      lose();
      return;
    }
    if (inClear) {
      inClear = false;
      bus.plc.globalControl(0x00);
    }
    String answer = bus.plc.exchange(pkw + words());
    if (answer.equals("RS")) {
      bus.plc.service(
          61, "88 05 0A 00 %s 01".formatted(profidrive ? "0DB1" : "08DB") + userParameters);
      bus.plc.service(62, "F3 F1");
      takeOver();
      return;
    }
    takeOver();
    exchanging = true;
    if (run && sentNoRun) {
      referee.starts.edge(this);
    } else if (!run) {
      referee.causes.add();
      if (answer.startsWith("08")) {
        referee.plcStops();
      }
    }
    sentNoRun = !run;
    checkInForce(now);
    if (answer.startsWith("0A")) {
      bus.plc.diagnosis();
    }
  }

  private void takeOver() {
    seated = true;
    referee.mayTakeOver(this);
    referee.inForce.forget();
  }

  private void checkInForce(long now) {
    if (!words().equals(heldWords)
        || !referee.stops.inReach(now)
        || referee.ignoredUnseen
        || !referee.stops.startedBy(this)) {
      heldWords = words();
      heldSince = now;
    } else if (run && now - heldSince > TIME_TO_FOLLOW) {
      referee.inForce.requireInForce(profidrive ? 60.0 * speed / 10_000 : speed / 100.0, reverse);
    }
  }

  private void lose() {
    heldWords = "";
    if (seated) {
      referee.causes.add();
    }
    if (exchanging) {
      referee.lost(this);
    }
    seated = false;
    exchanging = false;
  }

  private String words() {
    return profidrive
        ? Hex.word((run ? 0x047F : 0x047E) | (reset ? 0x80 : 0))
            + Hex.word(reverse ? -speed : speed)
        : Hex.word(!run ? 0x0001 : reverse ? 0x0022 : 0x0012) + Hex.word(speed);
  }
}
