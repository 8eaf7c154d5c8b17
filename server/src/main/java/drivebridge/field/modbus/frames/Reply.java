package drivebridge.field.modbus.frames;

import java.util.List;

/** A frame from a unit with a sound checksum, which may or may not answer what was asked. */
public sealed interface Reply {
  int unit();

  /** Whether this could be the answer to the request. RTU frames carry no request id. */
  boolean fits(Request request);

  Result result();

  /** Exceptions 0A and 0B are a gateway's word that no drive has answered, and no refusal. */
  default boolean isGatewayFailure() {
    return this instanceof Refusal refusal
        && (refusal.code() == Refusal.NO_PATH || refusal.code() == Refusal.NO_RESPONSE);
  }

  /** The answer to a read. */
  record Data(int unit, List<Integer> values) implements Reply {
    @Override
    public boolean fits(Request request) {
      return request instanceof Request.Read read
          && read.unit() == unit
          && read.count() == values.size();
    }

    @Override
    public Result result() {
      return new Result.Values(values);
    }
  }

  /** The word is the value for function 06 and the register count for 0x10. */
  record Acknowledgement(int unit, int function, int address, int word) implements Reply {
    @Override
    public boolean fits(Request request) {
      return request instanceof Request.Write write
          && write.unit() == unit
          && write.function() == function
          && write.address() == address
          && word == (write.values().size() == 1 ? write.values().get(0) : write.values().size());
    }

    @Override
    public Result result() {
      return new Result.Written();
    }
  }

  /** An exception, from the unit or from a gateway before it. */
  record Refusal(int unit, int function, int code) implements Reply {
    public static final int NO_PATH = 0x0A;
    public static final int NO_RESPONSE = 0x0B;

    @Override
    public boolean fits(Request request) {
      return request.unit() == unit && request.function() == function;
    }

    @Override
    public Result result() {
      return new Result.Refused(code);
    }
  }
}
