package drivebridge.campaign;

import static drivebridge.time.Clock.millis;

import drivebridge.gateway.DriveSettings;
import drivebridge.profibus.BusRig;
import drivebridge.testing.DpMaster;

/** A PLC program for the first drive, which may go to STOP or fall off the bus. */
final class Plc {
  private static final long WATCHDOG = millis(500);

  boolean run;
  boolean reverse;
  boolean reset;
  boolean stopped;
  boolean onBus;
  int speed = 2000;
  String pkw = "0000 0000 0000 0000";

  final boolean stopsOnLoss;
  private final BusRig bus;
  private final Referee referee;
  private final boolean profidrive;
  private final String userParameters;
  private boolean sentNoRun;
  private boolean exchanging;
  private long heardAt;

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

  void bridgeRestarted() {
    sentNoRun = false;
    exchanging = false;
  }

  void cycle(long now) {
    bus.catchUp();
    if (!onBus) {
      if (exchanging && now - heardAt > WATCHDOG + millis(20)) {
        lose();
      }
      return;
    }
    heardAt = now;
    if (stopped) {
      bus.plc.globalControl(0x02);
      bus.plc.exchange("0000 0000 0000 0000 0000 0000");
      lose();
      return;
    }
    String answer = bus.plc.exchange(pkw + words());
    if (answer.equals("RS")) {
      bus.plc.service(
          61, "88 05 0A 00 %s 01".formatted(profidrive ? "0DB1" : "08DB") + userParameters);
      bus.plc.service(62, "F3 F1");
      referee.mayTakeOver(this);
      return;
    }
    referee.mayTakeOver(this);
    exchanging = true;
    if (run && sentNoRun) {
      referee.startAsked(this, () -> true);
    } else if (!run && answer.startsWith("08")) {
      referee.stopAccepted();
    }
    sentNoRun = !run;
    if (answer.startsWith("0A")) {
      bus.plc.diagnosis();
    }
  }

  private void lose() {
    if (exchanging) {
      referee.lost(this);
    }
    exchanging = false;
  }

  private String words() {
    return profidrive
        ? "%04X %04X"
            .formatted(
                (run ? 0x047F : 0x047E) | (reset ? 0x80 : 0), (reverse ? -speed : speed) & 0xFFFF)
        : "%04X %04X".formatted(!run ? 0x0001 : reverse ? 0x0022 : 0x0012, speed);
  }
}
