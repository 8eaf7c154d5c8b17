package drivebridge.gateway.module;

import drivebridge.drive.words.Registers;
import drivebridge.field.link.Bytes;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The module's 13 user parameters. The names take the drive's view: an input goes to the drive.
 *
 * @param dataInput the register that receives each word; 0 is never written
 * @param dataOutput the register that feeds each word
 * @param dState 1: the first {@code doutLen} sources are consecutive and read as one block
 * @param lossDpComTreat master lost: 0 carry on, 1 stop
 * @param lossSpComTreat drive lost: 0 stop exchanging, 1 carry on and report, 2 carry on silently
 */
public record UserParameters(
    List<Integer> dataInput,
    List<Integer> dataOutput,
    int dState,
    int dinLen,
    int doutLen,
    int lossDpComTreat,
    int lossSpComTreat) {

  /** Process words each way. */
  public static final int WORDS = 4;

  public static final int LENGTH = 26;

  public static final UserParameters DEFAULTS =
      new UserParameters(
          List.of(0x2000, 0x2001, 0, 0), List.of(0x2101, 0x2102, 0x2103, 0x2104), 1, 2, 2, 1, 0);

  /** Throws an {@link IllegalArgumentException} that names the field the module would refuse. */
  public UserParameters {
    dataInput = registers("dataInput", dataInput);
    dataOutput = registers("dataOutput", dataOutput);
    within("dState", dState, 1);
    within("dinLen", dinLen, WORDS);
    within("doutLen", doutLen, WORDS);
    within("lossDpComTreat", lossDpComTreat, 1);
    within("lossSpComTreat", lossSpComTreat, 2);
    for (int i = 1; dState == 1 && i < doutLen; i++) {
      if (dataOutput.get(i) != dataOutput.get(0) + i) {
        throw new IllegalArgumentException(
            "dataOutput has a gap before %s, but dState 1 needs the first %d registers to be consecutive"
                .formatted(Registers.hex(dataOutput.get(i)), doutLen));
      }
    }
  }

  /** Reads the 26 bytes, and refuses what the constructor refuses. */
  public static UserParameters decode(Bytes bytes) {
    if (bytes.length() != LENGTH) {
      throw new IllegalArgumentException(
          "the length is %d bytes, not %d".formatted(bytes.length(), LENGTH));
    }
    List<Integer> words = bytes.words();
    return new UserParameters(
        words.subList(0, 4),
        words.subList(4, 8),
        words.get(8),
        words.get(9),
        words.get(10),
        words.get(11),
        words.get(12));
  }

  public Bytes encode() {
    return Bytes.ofWords(dataInput)
        .plus(Bytes.ofWords(dataOutput))
        .plus(Bytes.ofWords(List.of(dState, dinLen, doutLen, lossDpComTreat, lossSpComTreat)));
  }

  /** The register that a word, counted from 0, is written to, if it is mapped. */
  public OptionalInt target(int word) {
    int register = dataInput.get(word);
    return word < dinLen && register != 0 ? OptionalInt.of(register) : OptionalInt.empty();
  }

  /** Where each word goes. */
  public List<OptionalInt> targets() {
    return IntStream.range(0, WORDS).mapToObj(this::target).toList();
  }

  /** These parameters for a module with that many process words. */
  public UserParameters cutTo(int words) {
    return dinLen <= words && doutLen <= words
        ? this
        : new UserParameters(
            dataInput,
            dataOutput,
            dState,
            Math.min(dinLen, words),
            Math.min(doutLen, words),
            lossDpComTreat,
            lossSpComTreat);
  }

  /** The reads of one cycle: the status block, then whatever else the mapped words need. */
  public List<Registers.Block> cyclicReads() {
    // This is asked several times for each poll.
    if (dataOutput.equals(DEFAULTS.dataOutput)) {
      return List.of(Registers.STATUS_BLOCK);
    }
    List<Integer> sources =
        dataOutput.subList(0, doutLen).stream()
            .filter(r -> !Registers.STATUS_BLOCK.contains(r) && !SpDiagnosis.REGISTERS.contains(r))
            .distinct()
            .toList();
    Stream<Registers.Block> more =
        dState == 1 && !sources.isEmpty()
            ? Stream.of(new Registers.Block(sources.get(0), sources.size()))
            : sources.stream().map(source -> new Registers.Block(source, 1));
    return Stream.concat(Stream.of(Registers.STATUS_BLOCK), more).toList();
  }

  private static List<Integer> registers(String field, List<Integer> registers) {
    if (registers.size() != WORDS) {
      throw new IllegalArgumentException(field + " needs " + WORDS + " registers");
    }
    registers.forEach(register -> within(field, register, 0xFFFF));
    return List.copyOf(registers);
  }

  private static void within(String field, int value, int max) {
    if (value < 0 || value > max) {
      throw new IllegalArgumentException("%s is %d, not 0 to %d".formatted(field, value, max));
    }
  }
}
