package drivebridge.front.opcua.encoding;

import drivebridge.gateway.model.Reading;
import drivebridge.gateway.model.RecipeResult;
import drivebridge.gateway.model.Status;
import drivebridge.records.history.samples.Sample;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;

/** The gateway's statuses and readings in OPC UA's terms. */
public final class Statuses {
  private static final long INFO_TYPE_DATA_VALUE = 0x400;

  private Statuses() {}

  public static StatusCode code(Status status) {
    return new StatusCode(
        switch (status) {
          case GOOD -> StatusCode.GOOD.value();
          case UNCERTAIN -> StatusCodes.Uncertain_LastUsableValue;
          case UNCONFIRMED -> StatusCode.UNCERTAIN.value();
          case WAITING -> StatusCodes.Bad_WaitingForInitialData;
          case OUT_OF_SERVICE -> StatusCodes.Bad_OutOfService;
          case NO_COMMUNICATION -> StatusCodes.Bad_NoCommunication;
          case TIMEOUT -> StatusCodes.Bad_Timeout;
          case NOT_FOUND -> StatusCodes.Bad_NotFound;
          case OUT_OF_RANGE -> StatusCodes.Bad_OutOfRange;
          case INVALID_ARGUMENT -> StatusCodes.Bad_InvalidArgument;
          case INVALID_STATE -> StatusCodes.Bad_InvalidState;
          case NOT_WRITABLE -> StatusCodes.Bad_NotWritable;
          case BUSY -> StatusCodes.Bad_TooManyOperations;
          case ACCESS_DENIED -> StatusCodes.Bad_UserAccessDenied;
          case LOCKED -> StatusCodes.Bad_Locked;
          case CANCELLED -> StatusCodes.Bad_OperationAbandoned;
          case DRIVE_ERROR -> StatusCodes.Bad_DeviceFailure;
          case CONFIGURATION_ERROR -> StatusCodes.Bad_ConfigurationError;
          case DISABLED -> StatusCodes.Bad_ConditionDisabled;
          case SHUTTING_DOWN -> StatusCodes.Bad_Shutdown;
        });
  }

  /** With the historian's bits of OPC UA Part 4, 7.39.1. */
  public static StatusCode code(Sample sample) {
    Status live = sample.quality().live();
    long code =
        live != null
            ? code(live).value()
            : switch (sample.quality()) {
              case NOT_RECORDED -> StatusCodes.Bad_DataLost;
              case SUB_NORMAL -> StatusCodes.Uncertain_DataSubNormal;
              case NO_DATA -> StatusCodes.Bad_NoData;
              case NO_BOUND -> StatusCodes.Bad_BoundNotFound;
              default -> StatusCode.BAD.value();
            };
    for (Sample.Mark mark : sample.marks()) {
      code |=
          INFO_TYPE_DATA_VALUE
              | switch (mark) {
                case CALCULATED -> 0x01;
                case INTERPOLATED -> 0x02;
                case PARTIAL -> 0x04;
                case MULTIPLE_VALUES -> 0x10;
              };
    }
    return new StatusCode(code);
  }

  public static StatusCode code(RecipeResult.Item item) {
    boolean failed = item.failure() != Status.GOOD;
    return switch (item.holds()) {
      case WANTED -> StatusCode.GOOD;
      case ITS_OWN -> new StatusCode(StatusCodes.Good_DataIgnored);
      case OLD -> code(failed ? item.failure() : Status.CANCELLED);
      case NEW ->
          new StatusCode(failed ? StatusCodes.Bad_Timeout : StatusCodes.Uncertain_SubstituteValue);
      case UNKNOWN -> failed ? new StatusCode(StatusCodes.Bad_Timeout) : StatusCode.UNCERTAIN;
    };
  }

  /** The other way round, for a client. */
  public static RecipeResult.Item item(StatusCode code) {
    if (code.isGood()) {
      return new RecipeResult.Item(
          code.value() == StatusCodes.Good_DataIgnored
              ? RecipeResult.Holds.ITS_OWN
              : RecipeResult.Holds.WANTED,
          Status.GOOD);
    }
    Status failure = code.isUncertain() ? Status.CANCELLED : of(code).orElse(Status.BUSY);
    return new RecipeResult.Item(
        code.isUncertain() || failure == Status.TIMEOUT
            ? RecipeResult.Holds.UNKNOWN
            : RecipeResult.Holds.OLD,
        failure == Status.CANCELLED ? Status.GOOD : failure);
  }

  /** Nothing for a code that the gateway never gives. */
  public static Optional<Status> of(StatusCode code) {
    return code.value() == StatusCodes.Bad_NotExecutable
        ? Optional.of(Status.NOT_WRITABLE)
        : Stream.of(Status.values()).filter(status -> code(status).equals(code)).findAny();
  }

  /** The reading's value must be one of Milo's types. */
  public static DataValue dataValue(Reading<?> reading) {
    var time = new DateTime(reading.time());
    return new DataValue(Variant.of(reading.value()), code(reading.status()), time, DateTime.now());
  }

  public static String name(StatusCode code) {
    return code.isGood()
        ? "Good"
        : StatusCodes.lookup(code.value()).map(names -> names[0]).orElse(code.toString());
  }
}
