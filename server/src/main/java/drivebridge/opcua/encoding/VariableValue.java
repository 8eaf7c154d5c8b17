package drivebridge.opcua.encoding;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ushort;

import drivebridge.drive.Family;
import drivebridge.gateway.snapshot.CyclicVariable;

/** A cyclic variable's number in its node's data type, live or from the history. */
public final class VariableValue {
  private VariableValue() {}

  public static Object of(CyclicVariable variable, Family family, double number) {
    return switch (variable.type()) {
      case WORD -> ushort((int) number);
      case ENUMERATION -> Integer.valueOf((int) number);
      case FLAG -> Boolean.valueOf(number != 0);
      case ANALOG -> Double.valueOf(number);
      case WARNING_TEXT -> family.faults().warningText((int) number);
      case FAULT_TEXT -> family.faultText((int) number);
    };
  }
}
