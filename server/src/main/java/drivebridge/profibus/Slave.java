package drivebridge.profibus;

import drivebridge.gateway.Report;
import drivebridge.gateway.StationStatus;
import drivebridge.link.Bytes;
import org.jspecify.annotations.Nullable;

/**
 * One DP-V0 slave, as an immutable value: a telegram, a time and the prepared images give the next
 * slave and its answer. Fields change only in a fresh copy, before it is handed out.
 */
final class Slave {
  /** What the application has ready. {@code inputs} has the length of the module in use. */
  record Images(Bytes inputs, Report report) {}

  /**
   * @param answer empty for silence
   * @param refusal why parameters, a module or data were refused, if they were
   */
  record Reaction(Slave slave, Bytes answer, @Nullable String refusal) {}

  private record LastAnswer(int master, boolean frameCountBit, Bytes answer) {}

  // Service access points
  static final int RD_INP = 56;
  static final int RD_OUTP = 57;
  static final int GLOBAL_CONTROL = 58;
  static final int GET_CFG = 59;
  static final int SLAVE_DIAG = 60;
  static final int SET_PRM = 61;
  static final int CHK_CFG = 62;

  // Results in an answer's frame control byte
  private static final int OK = 0x00;
  private static final int NO_RESOURCES = 0x02;
  private static final int NOT_ACTIVATED = 0x03;
  private static final int DATA_LOW = 0x08;
  private static final int DATA_HIGH = 0x0A;

  // Faults in the first diagnostic byte
  private static final int CFG_FAULT = 0x04;
  private static final int NOT_SUPPORTED = 0x10;
  private static final int PRM_FAULT = 0x40;

  // Set_Prm's status byte
  private static final int LOCK_REQ = 0x80;
  private static final int UNLOCK_REQ = 0x40;
  private static final int RESERVED_STATUS = 0x07;

  private static final int SHORTEST_TSDR_BITS = 11;

  private final int address;
  private final Personality personality;
  private @Nullable Lock lock;
  private @Nullable Exchange exchange;
  private DpModule module = DpModule.PPO_1;
  private Bytes identifiers = module.identifiers();
  private int faults;
  private int minTsdrBits = SHORTEST_TSDR_BITS;
  private long ownerHeardAt;
  private Report lastReport = Report.NORMAL;
  private boolean newDiagnosis;
  private @Nullable LastAnswer last;
  private String whyLeft = "";

  /** A master that announced STOP before the exchange began. Its first zeros are the bus's. */
  private int masterInClear = StationStatus.NO_MASTER;

  private @Nullable String refusal;

  Slave(int address, Personality personality) {
    this.personality = personality;
    this.address = address;
  }

  private Slave(Slave from) {
    address = from.address;
    personality = from.personality;
    identifiers = from.identifiers;
    lock = from.lock;
    exchange = from.exchange;
    module = from.module;
    faults = from.faults;
    minTsdrBits = from.minTsdrBits;
    ownerHeardAt = from.ownerHeardAt;
    lastReport = from.lastReport;
    newDiagnosis = from.newDiagnosis;
    last = from.last;
    whyLeft = from.whyLeft;
    masterInClear = from.masterInClear;
  }

  /** Null in Wait_Prm. */
  @Nullable Lock lock() {
    return lock;
  }

  /** Null in Wait_Prm and Wait_Cfg. */
  @Nullable Exchange exchange() {
    return exchange;
  }

  /** The earliest start of an answer, from the end of its request. */
  int minTsdrBits() {
    return minTsdrBits;
  }

  long ownerHeardAt() {
    return ownerHeardAt;
  }

  /** Why the slave last went back to Wait_Prm, as the reason for its master's loss. */
  String whyLeft() {
    return whyLeft;
  }

  boolean parametersRefused() {
    return (faults & PRM_FAULT) != 0;
  }

  /** The six standard bytes of the diagnosis. */
  Bytes diagnosis() {
    int notReady = exchange == null ? 0x02 : 0;
    int wantsParameters = lock == null ? 0x01 : 0;
    int watchdogOn = lock != null && lock.watchdog() > 0 ? 0x08 : 0;
    int modes =
        exchange == null
            ? 0
            : (exchange.frozen() != null ? 0x10 : 0) | (exchange.sync() ? 0x20 : 0);
    return Bytes.of(
        faults | notReady,
        0x04 | wantsParameters | watchdogOn | modes,
        0,
        lock == null ? StationStatus.NO_MASTER : lock.owner(),
        personality.identNumber() >> 8,
        personality.identNumber());
  }

  /** This slave once the time has come, which may have let its watchdog expire. */
  Slave at(long now) {
    boolean expired = lock != null && lock.watchdog() > 0 && now - ownerHeardAt >= lock.watchdog();
    return expired ? left("its watchdog has expired") : this;
  }

  /** This slave back in Wait_Prm. */
  Slave left(String why) {
    Slave next = new Slave(this);
    next.leave(why);
    return next;
  }

  Reaction receive(Telegram request, long now, Images images) {
    boolean mine = request.destination() == address;
    if (!request.isRequest() || !(mine || request.destination() == Telegram.BROADCAST)) {
      return new Reaction(at(now), Bytes.EMPTY, null);
    }
    Slave next = new Slave(at(now));
    Bytes answer = next.serve(request, mine, images);
    if (mine && next.ownedBy(request)) {
      next.ownerHeardAt = now;
    }
    return new Reaction(next, answer, next.refusal);
  }

  private Bytes serve(Telegram request, boolean mine, Images images) {
    Report report = images.report().onBus();
    newDiagnosis |= !report.equals(lastReport);
    lastReport = report;
    int function = request.function();
    if (function == 0x4 || function == 0x6) {
      globalControl(request, images.inputs());
      return Bytes.EMPTY;
    }
    if (!mine) {
      return Bytes.EMPTY;
    }
    return switch (function) {
      // FDL status
      case 0x9 -> request.answer(OK, Bytes.EMPTY);
      // Send and request data, low and high
      case 0xC, 0xD -> onceOnly(request, images.inputs());
      // Send with acknowledgement; ident; LSAP status
      case 0x3, 0x5, 0xE, 0xF -> request.answer(NOT_ACTIVATED, Bytes.EMPTY);
      default -> Bytes.EMPTY;
    };
  }

  // A retry is told by its master and frame count bit alone, not by its content.
  private Bytes onceOnly(Telegram request, Bytes inputs) {
    if (last != null
        && request.frameCountValid()
        && last.master() == request.source()
        && last.frameCountBit() == request.frameCountBit()) {
      return last.answer();
    }
    Bytes answer = service(request, inputs);
    boolean counted = request.frameCountValid() || request.frameCountBit();
    last = counted ? new LastAnswer(request.source(), request.frameCountBit(), answer) : null;
    return answer;
  }

  private Bytes service(Telegram request, Bytes inputs) {
    return switch (request.dsap()) {
      case Telegram.DEFAULT_SAP -> dataExchange(request, inputs);
      case SLAVE_DIAG -> {
        newDiagnosis &= lock != null && !ownedBy(request);
        yield request.answer(
            DATA_LOW,
            lastReport.equals(Report.NORMAL) ? diagnosis() : lastReport.appendTo(diagnosis()));
      }
      case SET_PRM -> {
        setParameters(request);
        yield Telegram.SHORT_ACKNOWLEDGEMENT;
      }
      case CHK_CFG -> {
        checkConfiguration(request);
        yield Telegram.SHORT_ACKNOWLEDGEMENT;
      }
      case GET_CFG -> read(request, identifiers);
      case RD_INP -> read(request, exchange == null ? null : exchange.inputs(inputs));
      case RD_OUTP -> read(request, exchange == null ? null : exchange.applied().bytes());
      default -> request.answer(NOT_ACTIVATED, Bytes.EMPTY);
    };
  }

  private static Bytes read(Telegram request, @Nullable Bytes data) {
    if (data == null) {
      return request.answer(NOT_ACTIVATED, Bytes.EMPTY);
    }
    return request.data().isEmpty()
        ? request.answer(DATA_LOW, data)
        : request.answer(NO_RESOURCES, Bytes.EMPTY);
  }

  private Bytes dataExchange(Telegram request, Bytes inputs) {
    if (exchange == null || !ownedBy(request) || request.ssap() != Telegram.DEFAULT_SAP) {
      return request.answer(NOT_ACTIVATED, Bytes.EMPTY);
    }
    if (request.data().length() != module.length()) {
      refuse(
          CFG_FAULT,
          "Data_Exchange: the length is %d bytes, but module %s has %d"
              .formatted(request.data().length(), module.label(), module.length()));
      return request.answer(NOT_ACTIVATED, Bytes.EMPTY);
    }
    exchange = exchange.take(request.data());
    return request.answer(
        newDiagnosis || lastReport.suspended() ? DATA_HIGH : DATA_LOW, exchange.inputs(inputs));
  }

  private void setParameters(Telegram request) {
    if (lock != null && !ownedBy(request)) {
      return;
    }
    Bytes data = request.data();
    int status = data.isEmpty() ? LOCK_REQ : data.at(0);
    if ((status & UNLOCK_REQ) != 0) {
      leave("it has released the station");
    } else if ((status & LOCK_REQ) == 0) {
      takeMinTsdr(data);
    } else if ((status & RESERVED_STATUS) != 0) {
      refuse(
          NOT_SUPPORTED, "Set_Prm: the status byte %02X has a reserved bit set".formatted(status));
    } else {
      try {
        lock = Lock.decode(request.source(), data, personality);
        faults &= CFG_FAULT;
        takeMinTsdr(data);
      } catch (IllegalArgumentException e) {
        refuse(PRM_FAULT, "Set_Prm: " + e.getMessage());
      }
    }
  }

  private void takeMinTsdr(Bytes data) {
    if (data.length() > 3 && data.at(3) != 0) {
      minTsdrBits = Math.max(SHORTEST_TSDR_BITS, data.at(3));
    }
  }

  private void checkConfiguration(Telegram request) {
    if (!ownedBy(request)) {
      return;
    }
    DpModule wanted = personality.module(request.data()).orElse(null);
    if (wanted == null) {
      refuse(
          CFG_FAULT,
          "Chk_Cfg: the module [%s] is none of %s"
              .formatted(request.data(), personality.listOfModules()));
    } else if (exchange == null || wanted != module) {
      module = wanted;
      identifiers = request.data();
      exchange =
          Exchange.begin(
              wanted,
              exchange,
              exchange == null ? masterInClear == request.source() : exchange.clear());
      faults &= ~CFG_FAULT;
    }
  }

  private void globalControl(Telegram request, Bytes inputs) {
    Bytes data = request.data();
    int groups = lock == null ? 0 : lock.groups();
    if (request.dsap() != GLOBAL_CONTROL
        || data.length() != 2
        || (lock != null && !ownedBy(request))
        || (data.at(1) != 0 && (data.at(1) & groups) == 0)) {
      return;
    }
    if (exchange == null) {
      if (Exchange.clears(data.at(0))) {
        masterInClear = request.source();
      } else if (masterInClear == request.source()) {
        masterInClear = StationStatus.NO_MASTER;
      }
      return;
    }
    if ((data.at(0) & Exchange.RESERVED_COMMANDS) != 0) {
      refuse(
          NOT_SUPPORTED,
          "Global_Control: the command %02X has a reserved bit set".formatted(data.at(0)));
    } else {
      exchange = exchange.control(data.at(0), inputs);
    }
  }

  private boolean ownedBy(Telegram request) {
    return lock != null && lock.owner() == request.source();
  }

  private void refuse(int fault, String why) {
    faults |= fault;
    refusal = why;
    leave("its last request was refused");
  }

  private void leave(String why) {
    if (lock != null && exchange != null) {
      masterInClear = exchange.clear() ? lock.owner() : StationStatus.NO_MASTER;
    }
    lock = null;
    exchange = null;
    last = null;
    whyLeft = why;
  }
}
