package drivebridge.front.opcua.encoding;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ushort;

import drivebridge.drive.family.Family;
import drivebridge.gateway.snapshot.CyclicVariable;

/** A cyclic variable's number in its node's data type, live or from the history. */
public final class VariableValue {
  private VariableValue() {}

  public static Object of(CyclicVariable variable, Family family, double number) {
    return variable.type() == CyclicVariable.Type.WORD
        ? ushort((int) number)
        : variable.value(number, family);
  }
}
