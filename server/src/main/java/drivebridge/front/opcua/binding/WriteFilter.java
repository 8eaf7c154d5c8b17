package drivebridge.front.opcua.binding;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ubyte;

import drivebridge.front.opcua.session.Sessions;
import drivebridge.gateway.model.Rights;
import java.util.function.Predicate;
import org.eclipse.milo.opcua.sdk.core.AccessLevel;
import org.eclipse.milo.opcua.sdk.server.nodes.filters.AttributeFilter;
import org.eclipse.milo.opcua.sdk.server.nodes.filters.AttributeFilterContext;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.Matrix;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UByte;

/** Checks a write to a drive's variable, for {@code WriteService}. The node stores nothing. */
record WriteFilter(Sessions sessions, Predicate<Rights> allowed) implements AttributeFilter {

  @Override
  public Object getAttribute(AttributeFilterContext context, AttributeId attribute) {
    boolean barred = attribute == AttributeId.UserAccessLevel && sessions.bars(context, allowed);
    Object value = context.getAttribute(attribute);
    return barred
        ? ubyte(((UByte) value).intValue() & ~AccessLevel.CurrentWrite.getValue())
        : value;
  }

  @Override
  public void writeAttribute(AttributeFilterContext context, AttributeId attribute, Object written)
      throws UaException {
    if (!(written instanceof DataValue data)) {
      throw new UaException(StatusCodes.Bad_NotWritable);
    }
    // Milo lets through a value that its own sender calls bad, and an array for a scalar.
    if (!data.statusCode().isGood()) {
      throw new UaException(StatusCodes.Bad_WriteNotSupported);
    }
    Object value = data.value().value();
    if (value == null || value.getClass().isArray() || value instanceof Matrix) {
      throw new UaException(StatusCodes.Bad_TypeMismatch);
    }
  }
}
