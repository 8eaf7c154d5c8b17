package drivebridge.gateway.module;

import drivebridge.drive.words.ControlWord;
import drivebridge.drive.words.Registers;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** The four words of the parameter channel, either way (CME-PD01 manual, PKW). */
public record Pkw(int pke, int ind, int pwe1, int pwe2) {
  public static final Pkw NOTHING = new Pkw(0, 0, 0, 0);
  public static final int READ = 1;
  public static final int WRITE = 2;

  public static final int NO_REQUEST = 0;

  public static final int NO_SUCH_PARAMETER = 0;
  public static final int CANNOT_CHANGE = 1;
  public static final int OUT_OF_LIMITS = 2;
  public static final int OTHER_ERROR = 18;
  private static final int VALUE = 1;
  private static final int REFUSED = 7;
  private static final int PAGE_SIZE = 2000;

  /** From the first four words. */
  public static Pkw of(List<Integer> words) {
    return new Pkw(words.get(0), words.get(1), words.get(2), words.get(3));
  }

  public List<Integer> words() {
    return List.of(pke, ind, pwe1, pwe2);
  }

  public boolean writesControlWord() {
    return id() == WRITE && register().orElse(0) == Registers.CONTROL_WORD;
  }

  /** What this request writes to 0x2000; a word that does nothing if it is another request. */
  public ControlWord controlWord() {
    return new ControlWord(writesControlWord() ? pwe2 : 0);
  }

  /** The request or response id. */
  public int id() {
    return pke >> 12;
  }

  public boolean refused() {
    return id() == REFUSED;
  }

  /** The Modbus register, unless the parameter number is past the end of a page. */
  public OptionalInt register() {
    // IND's bit 15 weighs 1, and bits 14 to 12 weigh 8, 4 and 2.
    int page = ind >> 15 | (ind >> 12 & 7) << 1;
    return pnu() < PAGE_SIZE ? OptionalInt.of(pnu() + PAGE_SIZE * page) : OptionalInt.empty();
  }

  /** The response to a request that is empty or malformed; null if the drive must be asked. */
  public @Nullable Pkw responseWithoutDrive() {
    if (id() == NO_REQUEST) {
      return NOTHING;
    } else if (id() != READ && id() != WRITE) {
      return refuse(OTHER_ERROR);
    } else if (register().isEmpty()) {
      return refuse(NO_SUCH_PARAMETER);
    }
    return id() == WRITE && pwe1 != 0 ? refuse(OUT_OF_LIMITS) : null;
  }

  public Pkw answer(int value) {
    return new Pkw(VALUE << 12 | pnu(), ind, 0, value);
  }

  public Pkw refuse(int error) {
    return new Pkw(REFUSED << 12 | pnu(), ind, 0, error);
  }

  public int pnu() {
    return pke & 0x07FF;
  }
}
