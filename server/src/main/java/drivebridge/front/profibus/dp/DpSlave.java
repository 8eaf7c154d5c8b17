package drivebridge.front.profibus.dp;

import drivebridge.field.link.Bytes;
import drivebridge.front.profibus.fdl.FdlResult;
import drivebridge.front.profibus.fdl.Telegram;
import drivebridge.gateway.module.DpDiagnosis;
import drivebridge.gateway.plc.Arrival;
import drivebridge.support.time.Clock;
import org.jspecify.annotations.Nullable;

/**
 * One DP-V0 slave, as an immutable value: a telegram, a time and the prepared images give the next
 * slave and its answer. It holds what FDL decides, the watchdog and retries, and leaves the rest to
 * {@link DpServices}.
 */
public final class DpSlave {
  /** What the application has ready. {@code inputs} has the length of the module in use. */
  public record Images(Bytes inputs, DpDiagnosis dpDiagnosis) {}

  /**
   * What a telegram has led to.
   *
   * @param answer empty for silence
   * @param refusal why parameters, a module or data were refused, if they were
   */
  public record Reaction(DpSlave slave, Bytes answer, @Nullable String refusal) {}

  private record LastAnswer(int master, boolean frameCountBit, Bytes answer) {
    // A retry is told by its master and frame count bit alone, not by its content.
    boolean isRetriedBy(Telegram request) {
      return request.frameCountValid()
          && master == request.source()
          && frameCountBit == request.frameCountBit();
    }
  }

  private final int address;
  private final DpServices services;
  private final @Nullable LastAnswer last;
  private final long ownerHeardAt;

  public DpSlave(int address, SlaveIdentity identity) {
    this(address, new DpServices(identity), null, 0);
  }

  private DpSlave(int address, DpServices services, @Nullable LastAnswer last, long ownerHeardAt) {
    this.address = address;
    this.services = services;
    this.last = last;
    this.ownerHeardAt = ownerHeardAt;
  }

  /** Null in Wait_Prm. */
  public @Nullable Parameterisation parameterisation() {
    return services.state().parameterisation();
  }

  /** Null in Wait_Prm and Wait_Cfg. */
  public @Nullable DataExchange exchange() {
    return services.state().exchange();
  }

  /** The earliest start of an answer, from the end of its request. */
  public int minTsdrBits() {
    return services.minTsdrBits();
  }

  public long ownerHeardAt() {
    return ownerHeardAt;
  }

  /** Why the slave has gone back to Wait_Prm, as the reason for its master's loss. */
  public String whyLeft() {
    return services.state() instanceof DpState.WaitPrm waiting ? waiting.why() : "";
  }

  public boolean parametersRefused() {
    return services.parametersRefused();
  }

  /** The six standard bytes of the diagnosis. */
  public Bytes diagnosis() {
    return services.standardDiagnosis();
  }

  public long watchdogExpiresAt() {
    Parameterisation parameterisation = parameterisation();
    return parameterisation == null || parameterisation.watchdog() == 0
        ? Clock.NEVER
        : ownerHeardAt + parameterisation.watchdog();
  }

  /**
   * This slave once the time has come, which may have let its watchdog expire. A telegram that came
   * after {@code heardUpTo} may still be waiting in the port, and is given the benefit of the doubt
   * unless that is a whole watchdog ago.
   */
  public DpSlave at(long heardUpTo, long now) {
    long expiresAt = watchdogExpiresAt();
    return now >= expiresAt
            && (heardUpTo >= expiresAt || now - heardUpTo >= expiresAt - ownerHeardAt)
        ? left("its watchdog has expired")
        : this;
  }

  /** Whether the master asks once more for the last answer. */
  public boolean isRetry(Telegram request) {
    return request.isRequest()
        && request.destination() == address
        && last != null
        && last.isRetriedBy(request);
  }

  /** This slave back in Wait_Prm. */
  public DpSlave left(String why) {
    DpServices next = services.copy();
    next.leave(why);
    return new DpSlave(address, next, null, ownerHeardAt);
  }

  public Reaction receive(Telegram request, Arrival arrival, Images images) {
    DpSlave present = at(arrival.notBefore(), arrival.notAfter());
    boolean addressed =
        request.destination() == address || request.destination() == Telegram.BROADCAST;
    return request.isRequest() && addressed
        ? present.serve(request, arrival.notAfter(), images)
        : new Reaction(present, Bytes.EMPTY, null);
  }

  private Reaction serve(Telegram request, long now, Images images) {
    boolean mine = request.destination() == address;
    DpServices next = services.copy();
    next.diagnose(images.dpDiagnosis());
    LastAnswer kept = last;
    Bytes answer = Bytes.EMPTY;
    switch (request.function()) {
      // Send without acknowledgement, low and high
      case 0x4, 0x6 -> {
        next.globalControl(request, images.inputs());
        kept = next.refusal() == null ? last : null;
      }
      // Send and request data, low and high
      case 0xC, 0xD -> {
        if (mine && last != null && last.isRetriedBy(request)) {
          answer = last.answer();
        } else if (mine) {
          answer = next.serve(request, images.inputs());
          boolean counted = request.frameCountValid() || request.frameCountBit();
          kept = counted ? new LastAnswer(request.source(), request.frameCountBit(), answer) : null;
        }
      }
      // FDL status
      case 0x9 -> answer = mine ? request.answer(FdlResult.OK, Bytes.EMPTY) : answer;
      // Send with acknowledgement; ident; LSAP status
      case 0x3, 0x5, 0xE, 0xF ->
          answer = mine ? request.answer(FdlResult.NOT_ACTIVATED, Bytes.EMPTY) : answer;
      default -> {}
    }
    long heardAt = mine && next.state().ownedBy(request.source()) ? now : ownerHeardAt;
    return new Reaction(new DpSlave(address, next, kept, heardAt), answer, next.refusal());
  }
}
