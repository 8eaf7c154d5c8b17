package drivebridge.sim;

import drivebridge.drive.ExceptionCode;
import drivebridge.link.Bytes;
import java.util.ArrayList;
import java.util.List;

/** The Modbus functions that a VFD-E knows (its manual, p. 4-139). */
final class Functions {
  static final int READ = 0x03;
  static final int WRITE_ONE = 0x06;
  static final int LOOP_TEST = 0x08;
  static final int WRITE_SEVERAL = 0x10;

  private static final int MOST_REGISTERS = 20;

  private Functions() {}

  /** Request and reply are a function code and its data. */
  static Bytes serve(Bytes request, SimulatedDrive drive) throws Refusal {
    switch (request.at(0)) {
      case READ -> {
        expect(request.length() == 5 && isCount(request.wordAt(3)));
        List<Integer> values = new ArrayList<>();
        for (int i = 0; i < request.wordAt(3); i++) {
          values.add(drive.read(request.wordAt(1) + i));
        }
        return Bytes.of(READ, 2 * values.size()).plus(Bytes.ofWords(values));
      }
      case WRITE_ONE -> {
        expect(request.length() == 5);
        drive.write(request.wordAt(1), request.wordAt(3));
        return request;
      }
      case WRITE_SEVERAL -> {
        expect(request.length() > 6 && isCount(request.wordAt(3)));
        expect(request.at(5) == 2 * request.wordAt(3) && request.length() == 6 + request.at(5));
        // In order, and what came before a refused register stays done.
        for (int i = 0; i < request.wordAt(3); i++) {
          drive.write(request.wordAt(1) + i, request.wordAt(6 + 2 * i));
        }
        return request.slice(0, 5);
      }
      case LOOP_TEST -> {
        return request;
      }
      default -> throw new Refusal(ExceptionCode.FUNCTION);
    }
  }

  private static boolean isCount(int registers) {
    return registers >= 1 && registers <= MOST_REGISTERS;
  }

  private static void expect(boolean wellFormed) throws Refusal {
    if (!wellFormed) {
      throw new Refusal(ExceptionCode.VALUE);
    }
  }
}
