package drivebridge.opcua;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ushort;

import drivebridge.drive.Family;
import drivebridge.gateway.Point;

/** A cyclic variable's number in its node's data type, live or from the history. */
final class VariableValue {
  private VariableValue() {}

  static Object of(Point point, Family family, double number) {
    return switch (point.type()) {
      case WORD -> ushort((int) number);
      case ENUMERATION -> Integer.valueOf((int) number);
      case FLAG -> Boolean.valueOf(number != 0);
      case ANALOG -> Double.valueOf(number);
      case FAULT_TEXT -> family.faultText((int) number);
    };
  }
}
