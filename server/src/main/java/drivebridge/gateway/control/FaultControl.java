package drivebridge.gateway.control;

import drivebridge.drive.Registers;
import drivebridge.gateway.state.DriveState;
import java.util.List;
import java.util.OptionalInt;

/**
 * The bits of 0x2002 that can make a motor run: the base block's release, and fire mode (rule 13).
 */
record FaultControl(DriveState state) {
  private static final int KEEP_BLOCK =
      Registers.EXTERNAL_FAULT | Registers.RESET | Registers.BASE_BLOCK;

  /** Whether the command, as things stand, would let a blocked motor run on. */
  boolean releases(Command command) {
    OptionalInt word = command.valueFor(Registers.FAULT_CONTROL);
    return word.isPresent() && (word.getAsInt() & KEEP_BLOCK) == 0 && state.baseBlock.mayBeSet();
  }

  /** Whether it asks for fire mode, and for nothing that stops the motor. */
  boolean isBarred(Command command) {
    int word = command.valueFor(Registers.FAULT_CONTROL).orElse(0);
    return asksForFireMode(word) && (word & (Registers.EXTERNAL_FAULT | Registers.BASE_BLOCK)) == 0;
  }

  /** Never with fire mode, and with the base block kept by a reset or a trip. */
  Command forWire(Command command) {
    if (command.register() != Registers.FAULT_CONTROL) {
      return command;
    }
    int word = command.values().get(0);
    int kept = state.baseBlock.mayBeSet() && (word & KEEP_BLOCK) != 0 ? Registers.BASE_BLOCK : 0;
    return new Command(
        command.register(),
        List.of((asksForFireMode(word) ? word & ~Registers.FIRE_MODE : word) | kept),
        command.raw());
  }

  /** In any family, since the configured one may be wrong. */
  private static boolean asksForFireMode(int word) {
    return (word & Registers.FIRE_MODE) != 0;
  }
}
