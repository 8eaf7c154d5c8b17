package drivebridge.records.backup;

import drivebridge.drive.family.ParameterPurpose;
import drivebridge.drive.writeorder.ParameterValues;
import drivebridge.records.backup.RemoteDrive.Block.Result;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Reads a drive's words in blocks, as far as the drive allows that. It asks for none twice. */
final class BlockReader {
  private static final int TRIES = 3;

  private final RemoteDrive drive;
  private final SortedMap<Integer, Integer> words = new TreeMap<>();
  private final Map<Integer, Result> without = new TreeMap<>();
  private int most;
  private boolean blocksAreProven;
  private int longest = 1;

  BlockReader(RemoteDrive drive, int most) {
    this.drive = drive;
    this.most = most;
  }

  /** How many words the drive is known to answer truly in one request. */
  int provenLength() {
    return blocksAreProven ? Math.min(longest, most) : 1;
  }

  /** Reads those that it has not, in runs. {@code progress} is told how many are done. */
  void readAll(NavigableSet<Integer> wanted, IntConsumer progress) throws IOException {
    int done = 0;
    for (int address : wanted) {
      int run = (int) IntStream.iterate(address, wanted::contains, next -> next + 1).count();
      if (!read(address, run) && without.get(address) == Result.UNANSWERED) {
        throw new IOException(
            "%s could not be read. The drive has not answered."
                .formatted(ParameterValues.at(address, drive.family()).safeCode()));
      }
      progress.accept(++done);
    }
  }

  /** By register. */
  SortedMap<Integer, Integer> words() {
    return words;
  }

  /** Why each register that was asked for has no word. */
  Map<Integer, Result> without() {
    return without;
  }

  /**
   * Reads at least the first of these registers, and returns whether the drive has it.
   *
   * @param likely how many in a row it probably has
   */
  boolean read(int address, int likely) throws IOException {
    if (!words.containsKey(address) && !without.containsKey(address)) {
      int count = Math.min(likely, most);
      if (count < 2 || !readBlock(address, count)) {
        readSingly(address, count);
      }
    }
    return words.containsKey(address);
  }

  private boolean readBlock(int address, int count) throws IOException {
    RemoteDrive.Block block = ask(address, count);
    if (block.result() != Result.FOUND || !isTrue(address, block.words())) {
      return false;
    }
    longest = Math.max(longest, block.words().size());
    for (int i = 0; i < block.words().size(); i++) {
      words.put(address + i, block.words().get(i));
    }
    return true;
  }

  /**
   * Some drives are said to read one parameter at a time. One that fills a block with anything else
   * must not be believed.
   */
  private boolean isTrue(int address, List<Integer> block) throws IOException {
    if (blocksAreProven || block.size() == 1) {
      return true;
    }
    // A word that padding or repeating would not give proves more than the last one.
    int telling =
        IntStream.range(1, block.size())
            .filter(i -> block.get(i) != 0 && !block.get(i).equals(block.get(0)))
            .max()
            .orElse(-1);
    for (int i = telling > 0 ? telling : 1; i < (telling > 0 ? telling + 1 : block.size()); i++) {
      if (!ask(address + i, 1).words().equals(block.subList(i, i + 1))) {
        most = 1;
        return false;
      }
    }
    blocksAreProven = telling > 0;
    return true;
  }

  /**
   * Up to the first that is missing. If none is, it was the block's length that the drive refused.
   */
  private void readSingly(int address, int count) throws IOException {
    for (int next = address; next < address + Math.max(1, count); next++) {
      RemoteDrive.Block single = ask(next, 1);
      if (single.result() != Result.FOUND) {
        without.put(next, single.result());
        return;
      }
      words.put(next, single.words().get(0));
    }
    if (count > 1) {
      most = Math.min(most, count / 2);
    }
  }

  /** One damaged frame must not end a backup. */
  private RemoteDrive.Block ask(int address, int count) throws IOException {
    RemoteDrive.Block block = drive.readBlock(address, count);
    for (int tries = 1; tries < TRIES && block.result() == Result.UNANSWERED; tries++) {
      block = drive.readBlock(address, count);
    }
    if (block.result() == Result.KEPT_BACK) {
      String reaction = drive.family().parameter(ParameterPurpose.ON_BUS_ERROR).code();
      throw new IOException(
          drive.atRest()
              ? "With %s as it is, a read of a parameter that %s lacks may trip it. That needs the operator's role, and a drive that is not read-only."
                  .formatted(reaction, drive.name())
              : "%s is running, and with %s as it is, a read of a parameter that it lacks might stop it. Try again when it is at rest."
                  .formatted(drive.name(), reaction));
    }
    return block;
  }
}
