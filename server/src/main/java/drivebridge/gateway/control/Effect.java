package drivebridge.gateway.control;

import drivebridge.drive.words.ControlWord;
import drivebridge.gateway.model.AuditKind;
import drivebridge.gateway.model.AuditValues;
import drivebridge.gateway.model.Controller;
import drivebridge.gateway.model.Outcome;

/** Something that whoever runs the machine has to do. */
public sealed interface Effect {
  /** The drive has acknowledged this word for all who have asked for a stop so far. */
  record Acknowledged(ControlWord word) implements Effect {}

  /** Answers those whose stop has been acknowledged. */
  record AnswerAcknowledged(Outcome outcome) implements Effect {}

  /** Answers all who have asked for a stop. */
  record AnswerAll(Outcome outcome) implements Effect {}

  /** The bridge asks for a stop itself, which is to be audited with its answer. */
  record OwnStop(String action, Controller cause) implements Effect {}

  /** Something that has been done. */
  record Audit(AuditKind kind, String action, Controller who, AuditValues values)
      implements Effect {}

  /** The text follows the drive's name. */
  record Log(boolean warning, String text) implements Effect {}

  /** The loss of a controller needs an alarm. */
  record Loss(String controller, String reason, boolean stopping) implements Effect {}

  /** The journal is to hold this from now on. */
  record Journal(Owed owed) implements Effect {}
}
