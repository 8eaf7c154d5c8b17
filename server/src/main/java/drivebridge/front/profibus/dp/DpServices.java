package drivebridge.front.profibus.dp;

import drivebridge.field.link.Bytes;
import drivebridge.front.profibus.fdl.FdlResult;
import drivebridge.front.profibus.fdl.Telegram;
import drivebridge.gateway.module.DpDiagnosis;
import drivebridge.gateway.module.StationStatus;
import org.jspecify.annotations.Nullable;

/**
 * The DP-V0 services and the changes of {@link DpState} that they make. Only a fresh {@link
 * #copy()} is changed, before the slave that holds it is handed out.
 */
final class DpServices {
  // Set_Prm's status byte
  private static final int LOCK_REQ = 0x80;
  private static final int UNLOCK_REQ = 0x40;
  private static final int RESERVED_STATUS = 0x07;

  private static final int SHORTEST_TSDR_BITS = 11;

  private final SlaveIdentity identity;
  private DpState state = new DpState.WaitPrm("");
  private SlaveDiagnosis diagnosis = SlaveDiagnosis.NONE;

  /** Of the last module that was accepted, as its master named it. */
  private Bytes identifiers = DpModule.PPO_1.identifiers();

  private int minTsdrBits = SHORTEST_TSDR_BITS;

  /** A master that announced STOP before the exchange began. Its first zeros are the bus's. */
  private int masterInClear = StationStatus.NO_MASTER;

  private @Nullable String refusal;

  DpServices(SlaveIdentity identity) {
    this.identity = identity;
  }

  DpServices copy() {
    var copy = new DpServices(identity);
    copy.state = state;
    copy.diagnosis = diagnosis;
    copy.identifiers = identifiers;
    copy.minTsdrBits = minTsdrBits;
    copy.masterInClear = masterInClear;
    return copy;
  }

  DpState state() {
    return state;
  }

  int minTsdrBits() {
    return minTsdrBits;
  }

  boolean parametersRefused() {
    return (diagnosis.faults() & SlaveDiagnosis.PRM_FAULT) != 0;
  }

  Bytes standardDiagnosis() {
    return diagnosis.standard(state, identity.identNumber());
  }

  /** Why this copy has refused parameters, a module or data, if it has. */
  @Nullable String refusal() {
    return refusal;
  }

  void diagnose(DpDiagnosis ofDrive) {
    diagnosis = diagnosis.with(ofDrive.onBus());
  }

  /** Returns the answer to a request that wants one. */
  Bytes serve(Telegram request, Bytes inputs) {
    DataExchange exchange = state.exchange();
    return switch (request.dsap()) {
      case Telegram.DEFAULT_SAP -> dataExchange(request, inputs);
      case Sap.SLAVE_DIAG -> {
        diagnosis = state.ownedByOtherThan(request.source()) ? diagnosis : diagnosis.fetched();
        yield request.answer(FdlResult.DATA_LOW, diagnosis.whole(state, identity.identNumber()));
      }
      case Sap.SET_PRM -> {
        setParameters(request);
        yield Telegram.SHORT_ACKNOWLEDGEMENT;
      }
      case Sap.CHK_CFG -> {
        checkConfiguration(request);
        yield Telegram.SHORT_ACKNOWLEDGEMENT;
      }
      case Sap.GET_CFG -> read(request, identifiers);
      case Sap.RD_INP -> read(request, exchange == null ? null : exchange.inputs(inputs));
      case Sap.RD_OUTP -> read(request, exchange == null ? null : exchange.applied().bytes());
      default -> request.answer(FdlResult.NOT_ACTIVATED, Bytes.EMPTY);
    };
  }

  void globalControl(Telegram request, Bytes inputs) {
    Bytes data = request.data();
    Parameterisation parameterisation = state.parameterisation();
    int groups = parameterisation == null ? 0 : parameterisation.groups();
    if (request.dsap() != Sap.GLOBAL_CONTROL
        || data.length() != 2
        || state.ownedByOtherThan(request.source())
        || (data.at(1) != 0 && (data.at(1) & groups) == 0)) {
      return;
    }
    DataExchange exchange = state.exchange();
    if (exchange == null) {
      if (DataExchange.clears(data.at(0))) {
        masterInClear = request.source();
      } else if (masterInClear == request.source()) {
        masterInClear = StationStatus.NO_MASTER;
      }
    } else if ((data.at(0) & DataExchange.RESERVED_COMMANDS) != 0) {
      refuse(
          SlaveDiagnosis.NOT_SUPPORTED,
          "Global_Control: the command %02X has a reserved bit set".formatted(data.at(0)));
    } else {
      state = state.with(exchange.control(data.at(0), inputs));
    }
  }

  /** Goes back to Wait_Prm. */
  void leave(String why) {
    if (state instanceof DpState.DataExch ending) {
      masterInClear =
          ending.exchange().clear() ? ending.parameterisation().owner() : StationStatus.NO_MASTER;
    }
    state = new DpState.WaitPrm(why);
  }

  private static Bytes read(Telegram request, @Nullable Bytes data) {
    if (data == null) {
      return request.answer(FdlResult.NOT_ACTIVATED, Bytes.EMPTY);
    }
    return request.data().isEmpty()
        ? request.answer(FdlResult.DATA_LOW, data)
        : request.answer(FdlResult.NO_RESOURCES, Bytes.EMPTY);
  }

  private Bytes dataExchange(Telegram request, Bytes inputs) {
    DataExchange exchange = state.exchange();
    if (exchange == null
        || !state.ownedBy(request.source())
        || request.ssap() != Telegram.DEFAULT_SAP) {
      return request.answer(FdlResult.NOT_ACTIVATED, Bytes.EMPTY);
    }
    DpModule module = exchange.module();
    if (request.data().length() != module.length()) {
      refuse(
          SlaveDiagnosis.CFG_FAULT,
          "Data_Exchange: the length is %d bytes, but module %s has %d"
              .formatted(request.data().length(), module.label(), module.length()));
      return request.answer(FdlResult.NOT_ACTIVATED, Bytes.EMPTY);
    }
    state = state.with(exchange.take(request.data()));
    return request.answer(
        diagnosis.callsMaster() ? FdlResult.DATA_HIGH : FdlResult.DATA_LOW,
        exchange.inputs(inputs));
  }

  private void setParameters(Telegram request) {
    if (state.ownedByOtherThan(request.source())) {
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
          SlaveDiagnosis.NOT_SUPPORTED,
          "Set_Prm: the status byte %02X has a reserved bit set".formatted(status));
    } else {
      try {
        state = state.with(Parameterisation.decode(request.source(), data, identity));
        diagnosis =
            diagnosis.withoutFaults(SlaveDiagnosis.PRM_FAULT | SlaveDiagnosis.NOT_SUPPORTED);
        takeMinTsdr(data);
      } catch (IllegalArgumentException e) {
        refuse(SlaveDiagnosis.PRM_FAULT, "Set_Prm: " + e.getMessage());
      }
    }
  }

  private void takeMinTsdr(Bytes data) {
    if (data.length() > 3 && data.at(3) != 0) {
      minTsdrBits = Math.max(SHORTEST_TSDR_BITS, data.at(3));
    }
  }

  private void checkConfiguration(Telegram request) {
    if (!state.ownedBy(request.source())) {
      return;
    }
    DpModule wanted = identity.module(request.data()).orElse(null);
    DataExchange exchange = state.exchange();
    if (wanted == null) {
      refuse(
          SlaveDiagnosis.CFG_FAULT,
          "Chk_Cfg: the module [%s] is none of %s"
              .formatted(request.data(), identity.listOfModules()));
    } else if (exchange == null || wanted != exchange.module()) {
      identifiers = request.data();
      boolean clear = exchange == null ? masterInClear == request.source() : exchange.clear();
      state = state.with(DataExchange.begin(wanted, exchange, clear));
      diagnosis = diagnosis.withoutFaults(SlaveDiagnosis.CFG_FAULT);
    }
  }

  private void refuse(int fault, String why) {
    diagnosis = diagnosis.withFault(fault);
    refusal = why;
    leave("its last request was refused");
  }
}
