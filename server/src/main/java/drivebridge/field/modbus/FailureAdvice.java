package drivebridge.field.modbus;

import drivebridge.field.modbus.frames.Reply;
import drivebridge.field.modbus.frames.Result;
import drivebridge.field.modbus.frames.Transport;

/**
 * Why a unit's polls fail, for the log, the alarm and the doctor.
 *
 * @param cause completes "… is lost: "
 * @param advice whole sentences
 */
public record FailureAdvice(String cause, String advice) {
  private static final int BUSY = 6;

  public static FailureAdvice of(Result failure, Transport transport) {
    if (failure instanceof Result.Refused refused) {
      return refusal(refused.code());
    }
    boolean gateway = transport == Transport.MODBUS_TCP;
    return switch ((Result.Unanswered) failure) {
      case TIMEOUT ->
          new FailureAdvice(
              "it does not answer",
              "Check its power, the wiring, and that its unit, baud rate, framing and format are the line's; a new drive is set to ASCII and ignores RTU."
                  + (transport == Transport.DIRECT
                      ? ""
                      : gateway
                          ? " If the device server only passes frames through, use rtu+tcp://."
                          : " If the device server is a Modbus gateway, use tcp://."));
      case DAMAGED, MISMATCH ->
          gateway
              ? new FailureAdvice(
                  "what the device server sends is not the Modbus TCP reply to the request",
                  "Turn off its heartbeat and registration packets. If it only passes frames through, use rtu+tcp://.")
              : new FailureAdvice(
                  "its replies are damaged or not its own",
                  "Check baud rate, format and termination, and that no other drive has its unit number.");
      case WRONG_UNIT ->
          new FailureAdvice(
              "the replies carry another unit id",
              gateway
                  ? "Turn off the gateway's mapping of unit ids, or give the drive the unit that the gateway answers with."
                  : "Look for a second master on the line, and for a device that answers in the drive's place.");
      case WRONG_ID ->
          new FailureAdvice(
              "the gateway's replies carry a wrong transaction id",
              "Update its firmware, or set it to pass frames through and use rtu+tcp://.");
      case LATE ->
          new FailureAdvice(
              "its replies come too late",
              "Raise the line's timeoutMs, or lower the drive's reply delay."
                  + (transport == Transport.DIRECT
                      ? ""
                      : " A connection that is out of step is remade."));
      case NO_PATH -> noPath();
      case SECOND_MASTER ->
          new FailureAdvice(
              "its replies cannot be told from those for a second master",
              "Disconnect that master.");
      case PORT_LOST -> new FailureAdvice("its line's port is not open", "The log says why.");
    };
  }

  private static FailureAdvice refusal(int code) {
    return switch (code) {
      case Reply.Refusal.NO_PATH -> noPath();
      case Reply.Refusal.NO_RESPONSE -> of(Result.Unanswered.TIMEOUT, Transport.DIRECT);
      case BUSY ->
          new FailureAdvice(
              "the answer is exception 06, which means busy",
              "Look for a second master or a keypad copy that keeps the drive or its gateway busy, or raise cycleMs.");
      default ->
          new FailureAdvice(
              "it refuses the status poll with exception " + code,
              "Check the unit and the family.");
    };
  }

  private static FailureAdvice noPath() {
    return new FailureAdvice(
        "the gateway answers with exception 0A, so it has no path to this unit",
        "Add the unit to the gateway's routing table, and check that its serial port is set to reach Modbus slaves.");
  }
}
