package drivebridge.drive.words;

/** Bits of the command and status words that only some families have. */
public enum ExtraBit {
  /** Control word, bits 6-12. */
  RAMP_AND_PRESET,
  /** Control word, bits 13-14. */
  RUN_SOURCE,
  /** Status word, bit 5. */
  RESERVED_PARAMETERS_OPEN,
  /** Status word, bit 11. */
  PARAMETERS_LOCKED,
  /** Status word, bit 12. */
  COPY_ENABLED,
  /** Status word, bits 13-15. */
  HAND_AUTO,
  /** {@link Registers#BASE_BLOCK}. */
  BASE_BLOCK,
  /** {@link Registers#FIRE_MODE}. */
  FIRE_MODE
}
