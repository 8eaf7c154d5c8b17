package drivebridge.gateway.control;

import drivebridge.drive.words.Registers;

/**
 * Whether the drive's output may be cut by a base block from the bus, whose release would let the
 * motor run on (rule 13). The bit cannot be read back.
 *
 * @param showsAt from when a poll is sure to show the block
 */
public record BaseBlock(Known known, long showsAt) {
  /** A block that comes after the drive was seen without one is a terminal's, and not ours. */
  public enum Known {
    /** The drive has not been seen without a fault, and shows no block. */
    NOTHING,
    /** The drive shows a block, which an earlier run of the bridge may have set. */
    SHOWN,
    SET,
    /** It was set, and the drive may have restarted since. */
    SET_BEFORE_LOSS,
    CLEAR,
    /** The family has none. */
    NEVER
  }

  private static final int KEEPS_BLOCK =
      Registers.EXTERNAL_FAULT | Registers.RESET | Registers.BASE_BLOCK;

  static BaseBlock of(Policy policy) {
    return new BaseBlock(policy.hasBaseBlock() ? Known.NOTHING : Known.NEVER, 0);
  }

  public boolean mayBeSet() {
    return known == Known.SHOWN || known == Known.SET || known == Known.SET_BEFORE_LOSS;
  }

  public boolean isReleasedBy(Command command) {
    return mayBeSet()
        && command.register() == Registers.FAULT_CONTROL
        && (command.faultControl() & KEEPS_BLOCK) == 0;
  }

  /** The command without its fire mode bit. A reset or a trip keeps the block set. */
  Command forWire(Command command) {
    int word = command.faultControl() & ~Registers.FIRE_MODE;
    int kept = mayBeSet() && (word & KEEPS_BLOCK) != 0 ? Registers.BASE_BLOCK : 0;
    return command.register() == Registers.FAULT_CONTROL ? command.with(word | kept) : command;
  }

  BaseBlock at(long now) {
    return showsAt > now ? this : new BaseBlock(known, 0);
  }

  BaseBlock written(Command command, boolean acknowledged, long now) {
    if (known == Known.NEVER || command.register() != Registers.FAULT_CONTROL) {
      return this;
    } else if ((command.faultControl() & Registers.BASE_BLOCK) != 0) {
      return new BaseBlock(Known.SET, now + Motor.TIME_TO_SHOW);
    }
    return acknowledged ? new BaseBlock(Known.CLEAR, 0) : this;
  }

  /** A block of ours is over once the drive shows none after a loss, or feeds its motor. */
  BaseBlock polled(Event.Polled poll) {
    boolean faultless = showsAt == 0 && poll.fault() != Motor.Fault.TRIP;
    Known unknown = poll.output() == Event.Output.BLOCKED ? Known.SHOWN : Known.NOTHING;
    return new BaseBlock(
        switch (known) {
          case NOTHING, SHOWN -> faultless ? Known.CLEAR : unknown;
          case SET -> faultless && poll.output() == Event.Output.FEEDING ? Known.CLEAR : known;
          case SET_BEFORE_LOSS -> faultless ? Known.CLEAR : known;
          case CLEAR, NEVER -> known;
        },
        showsAt);
  }

  BaseBlock driveLost() {
    return known == Known.SET ? new BaseBlock(Known.SET_BEFORE_LOSS, showsAt) : this;
  }
}
