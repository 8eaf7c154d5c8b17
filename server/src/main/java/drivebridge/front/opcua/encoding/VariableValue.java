package drivebridge.front.opcua.encoding;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ushort;

import drivebridge.drive.family.Family;
import drivebridge.gateway.variables.Variable;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned;

/** A variable's number in its node's data type, live or from the history. */
public final class VariableValue {
  private VariableValue() {}

  public static Object of(Variable variable, Family family, double number) {
    if (variable.type() == Variable.Plain.WORD) {
      return ushort((int) number);
    }
    return variable.type() == Variable.Plain.COUNT
        ? Unsigned.ulong((long) number)
        : variable.value(number, family);
  }
}
