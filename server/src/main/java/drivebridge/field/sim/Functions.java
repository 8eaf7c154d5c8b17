package drivebridge.field.sim;

import drivebridge.drive.family.Family;
import drivebridge.drive.words.ExceptionCode;
import drivebridge.field.link.Bytes;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/** The Modbus functions that Delta's drives know (VFD-E manual, p. 4-139). */
final class Functions {
  private static final int READ = 0x03;
  private static final int WRITE_ONE = 0x06;
  private static final int LOOP_TEST = 0x08;
  private static final int WRITE_SEVERAL = 0x10;

  private Functions() {}

  /** The length of the request that starts there with its unit. */
  static int length(Bytes bytes, int start) {
    int function = bytes.at(start + 1);
    return switch (function) {
      case READ, WRITE_ONE, LOOP_TEST -> 6;
      case WRITE_SEVERAL -> 7 + (bytes.length() > start + 6 ? bytes.at(start + 6) : 0);
      // An unknown function's length is unknown too, so it must fill the buffer.
      default -> start == 0 && function < 0x80 ? bytes.length() - 2 : 0;
    };
  }

  /** Request and reply are a function code and its data. */
  static Bytes serve(Bytes request, SimulatedDrive drive, Family family) throws Refusal {
    Family.Abilities abilities = family.abilities();
    IntPredicate isCount = registers -> registers >= 1 && registers <= abilities.mostRegisters();
    switch (abilities.functions().contains(request.at(0)) ? request.at(0) : 0) {
      case READ -> {
        expect(request.length() == 5 && isCount.test(request.wordAt(3)));
        expect(
            !family.addressing().holds(request.wordAt(1))
                || request.wordAt(3) <= family.backup().mostParameters());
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
        expect(request.length() > 6 && isCount.test(request.wordAt(3)));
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

  private static void expect(boolean wellFormed) throws Refusal {
    if (!wellFormed) {
      throw new Refusal(ExceptionCode.VALUE);
    }
  }
}
