package drivebridge.tools.cures;

import drivebridge.drive.family.Parameter;
import drivebridge.drive.family.ParameterPurpose;

/** One parameter to change. {@code from} and {@code to} are the register's words. */
public record Cure(ParameterPurpose purpose, Parameter parameter, int from, int to) {
  @Override
  public String toString() {
    return "%s from %s to %s".formatted(parameter.title(), text(from), text(to));
  }

  String text(int word) {
    String label = parameter.choices().get(word);
    return parameter.amount(parameter.scale().toValue(word))
        + (label == null ? "" : " (" + label + ")");
  }
}
