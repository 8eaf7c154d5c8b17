package drivebridge.drive.profidrive;

/**
 * What PROFIdrive's status word says.
 *
 * @param word the control word in force, whose OFF2 and OFF3 are mirrored
 */
public record Sw(
    ProfileState state,
    Cw word,
    boolean warning,
    boolean atReference,
    boolean fromBus,
    boolean running) {
  public int bits() {
    int ofState =
        switch (state) {
          case SWITCH_ON_INHIBITED -> 0x0040;
          case READY_TO_SWITCH_ON -> 0x0001;
          case READY -> 0x0003;
          case OPERATION -> 0x0007;
          case FAULT -> 0x0008;
        };
    return ofState
        | bit(4, word.noOff2())
        | bit(5, word.noOff3())
        | bit(7, warning)
        | bit(8, atReference)
        | bit(9, fromBus)
        | bit(12, running);
  }

  private static int bit(int number, boolean set) {
    return set ? 1 << number : 0;
  }
}
