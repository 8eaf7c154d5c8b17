package drivebridge.front.opcua.encoding;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ushort;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UShort;
import org.jspecify.annotations.Nullable;

/** Gives a client's value the data type that a variable or an argument has, if nothing is lost. */
public final class TypeConversions {
  private TypeConversions() {}

  /** The value as it is, unless it is a number or a text that the type holds exactly. */
  public static Variant to(OpcUaServer server, NodeId dataType, Variant given) {
    if (given.value() instanceof String text && dataType.equals(NodeIds.LocalizedText)) {
      return Variant.of(new LocalizedText(null, text));
    } else if (given.value() instanceof Float number && dataType.equals(NodeIds.Double)) {
      return Variant.of(number.doubleValue());
    } else if (given.value() instanceof Number[] numbers && dataType.equals(NodeIds.Double)) {
      List<Object> each =
          Stream.of(numbers)
              .map(number -> to(server, dataType, Variant.of(number)).value())
              .toList();
      return each.stream().allMatch(Double.class::isInstance)
          ? Variant.of(each.toArray(Double[]::new))
          : given;
    }
    BigDecimal exact = given.value() instanceof Number number ? exact(number) : null;
    if (exact == null) {
      return given;
    }
    Object converted = null;
    if (dataType.equals(NodeIds.Double)) {
      converted =
          new BigDecimal(exact.doubleValue()).compareTo(exact) == 0 ? exact.doubleValue() : null;
    } else if (dataType.equals(NodeIds.Boolean)) {
      converted = within(exact, 0, 1) ? exact.signum() == 1 : null;
    } else if (dataType.equals(NodeIds.UInt16)) {
      converted = within(exact, 0, UShort.MAX_VALUE) ? ushort(exact.intValue()) : null;
    } else if (dataType.equals(NodeIds.UInt32) || dataType.equals(NodeIds.IntegerId)) {
      converted = within(exact, 0, UInteger.MAX_VALUE) ? uint(exact.longValue()) : null;
    } else if (dataType.equals(NodeIds.Int32) || server.getDataTypeTree().isEnumType(dataType)) {
      converted = within(exact, Integer.MIN_VALUE, Integer.MAX_VALUE) ? exact.intValue() : null;
    }
    return converted == null ? given : Variant.of(converted);
  }

  /** Null for NaN and the infinities. */
  private static @Nullable BigDecimal exact(Number number) {
    if (number instanceof Double || number instanceof Float) {
      return Double.isFinite(number.doubleValue()) ? new BigDecimal(number.doubleValue()) : null;
    }
    return new BigDecimal(number.toString());
  }

  private static boolean within(BigDecimal number, long least, long most) {
    return number.stripTrailingZeros().scale() <= 0
        && number.compareTo(BigDecimal.valueOf(least)) >= 0
        && number.compareTo(BigDecimal.valueOf(most)) <= 0;
  }
}
