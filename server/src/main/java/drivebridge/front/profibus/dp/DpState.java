package drivebridge.front.profibus.dp;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** The three states of a DP-V0 slave, each with its own data. */
sealed interface DpState {
  /** {@code why} it has come back here, as the reason for its master's loss. */
  record WaitPrm(String why) implements DpState {}

  record WaitCfg(Parameterisation parameterisation) implements DpState {}

  record DataExch(Parameterisation parameterisation, DataExchange exchange) implements DpState {}

  /** Null in Wait_Prm. */
  default @Nullable Parameterisation parameterisation() {
    return null;
  }

  /** Null in Wait_Prm and Wait_Cfg. */
  default @Nullable DataExchange exchange() {
    return null;
  }

  /** After an accepted Set_Prm, which does not end an exchange. */
  default DpState with(Parameterisation parameterisation) {
    return this instanceof DataExch before
        ? new DataExch(parameterisation, before.exchange())
        : new WaitCfg(parameterisation);
  }

  default DpState with(DataExchange exchange) {
    return new DataExch(requireNonNull(parameterisation()), exchange);
  }

  default boolean ownedBy(int master) {
    Parameterisation parameterisation = parameterisation();
    return parameterisation != null && parameterisation.owner() == master;
  }

  default boolean ownedByOtherThan(int master) {
    return parameterisation() != null && !ownedBy(master);
  }
}
