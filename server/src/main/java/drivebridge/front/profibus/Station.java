package drivebridge.front.profibus;

import static java.util.Objects.requireNonNull;

import drivebridge.field.link.Bytes;
import drivebridge.front.profibus.dp.DataExchange;
import drivebridge.front.profibus.dp.DpSlave;
import drivebridge.front.profibus.dp.Parameterisation;
import drivebridge.front.profibus.dp.SlaveIdentity;
import drivebridge.front.profibus.fdl.Telegram;
import drivebridge.gateway.ServedDrive;
import drivebridge.gateway.model.Controller;
import drivebridge.gateway.module.DpDiagnosis;
import drivebridge.gateway.module.Led;
import drivebridge.gateway.module.Pkw;
import drivebridge.gateway.module.StationStatus;
import drivebridge.gateway.module.StationStatus.State;
import drivebridge.gateway.module.UserParameters;
import drivebridge.gateway.plc.Arrival;
import drivebridge.gateway.plc.FirstZeros;
import drivebridge.gateway.plc.PlcSignal;
import drivebridge.gateway.snapshot.DriveSnapshot;
import drivebridge.gateway.snapshot.LinkStatus;
import drivebridge.gateway.traffic.TrafficLog;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One drive on the bus: it prepares the slave's images, and tells the gateway what the PLC does.
 */
final class Station {
  private static final Logger LOG = LoggerFactory.getLogger(Station.class);

  final MarginMeter margin = new MarginMeter();

  private final int address;
  private final ServedDrive drive;
  private final StationInputs inputs;
  private final long controlTimeout;
  private final Map<Integer, Bytes> lastData = new HashMap<>();
  private DpSlave slave;
  private @Nullable String refusal;
  private @Nullable StationStatus shown;

  /** What the gateway was last told of the exchange, and of the words in it. */
  private PlcSignal.@Nullable Exchange announced;

  private @Nullable List<Integer> words;

  /** Outputs up to this number came before a break, and must not count as fresh after it. */
  private long staleUpTo;

  private boolean sawWord;
  private FirstZeros zeros = new FirstZeros();

  /** Of the telegram that put the outputs into effect. */
  private Arrival outputsCame = new Arrival(0, 0);

  Station(ServedDrive drive, long controlTimeout) {
    this.drive = drive;
    this.controlTimeout = controlTimeout;
    address = requireNonNull(drive.settings().station()).address();
    inputs = new StationInputs(drive);
    slave = new DpSlave(address, SlaveIdentity.of(drive.settings()));
  }

  boolean serves(ServedDrive other) {
    return drive.equals(other);
  }

  int address() {
    return address;
  }

  long watchdogExpiresAt() {
    return slave.watchdogExpiresAt();
  }

  /**
   * Tells the gateway nothing, so that the answer can go out before {@link #commit} does the rest.
   */
  DpSlave.Reaction react(Telegram request, Arrival arrival) {
    DriveSnapshot snapshot = drive.snapshot();
    return slave.receive(
        request, arrival, new DpSlave.Images(inputs(request, snapshot), report(snapshot)));
  }

  void commit(Telegram request, DpSlave.Reaction reaction, Arrival arrival, Instant time) {
    // A master repeats each kind of request until something changes.
    boolean routine =
        request.data().equals(lastData.put(request.dsap(), request.data()))
            && (slave.exchange() == null) == (reaction.slave().exchange() == null);
    var text =
        new TelegramText(request, reaction, slave, drive.settings(), drive.snapshot().secrets());
    drive
        .traffic()
        .add(
            time,
            "PROFIBUS",
            routine ? TrafficLog.Kind.ROUTINE : TrafficLog.Kind.COMMAND,
            text::in);
    // A master tries again several times a second.
    if (reaction.refusal() != null && !reaction.refusal().equals(refusal)) {
      refusal = reaction.refusal();
      LOG.warn(
          "{}, PROFIBUS station {}, has refused {}. Correct the PLC's project.",
          drive.settings().name(),
          address,
          refusal);
    }
    if (slave.isRetry(request)) {
      margin.retried();
    }
    long now = arrival.notAfter();
    follow(slave.at(arrival.notBefore(), now), now);
    if (appliedNumber(reaction.slave()) != appliedNumber(slave)) {
      // Telegrams that have waited in the port together keep their order.
      outputsCame = new Arrival(Math.max(arrival.notBefore(), outputsCame.notBefore() + 1), now);
    }
    follow(reaction.slave(), now);
  }

  /**
   * Lets time pass.
   *
   * @param heardUpTo every telegram before this has been served
   * @param traffic whether any sound frame has been on the bus of late
   */
  void tick(long heardUpTo, long now, boolean traffic) {
    // Frozen inputs must not pass for live ones.
    boolean hung = drive.snapshot().link().state() == LinkStatus.State.HUNG;
    follow(hung ? slave.left("the drive's line hangs") : slave.at(heardUpTo, now), now);
    StationStatus status = status(now, traffic);
    if (!status.equals(shown)) {
      shown = status;
      drive.signal(new PlcSignal.Show(status));
    }
  }

  void leave(String why, long now) {
    follow(slave.left(why), now);
  }

  /** For a reload or a shutdown. A write that the PLC has only just begun to hold is stored too. */
  void drop() {
    if (announced != null) {
      inputs.pkw.interrupted();
    }
  }

  private static long appliedNumber(DpSlave slave) {
    DataExchange exchange = slave.exchange();
    return exchange == null ? 0 : exchange.applied().number();
  }

  private Bytes inputs(Telegram request, DriveSnapshot snapshot) {
    DataExchange exchange = slave.exchange();
    if (exchange == null) {
      return Bytes.EMPTY;
    }
    // What answers the last request or selection must not be taken for the answer to a new one.
    boolean bringsOutputs =
        request.dsap() == Telegram.DEFAULT_SAP
            && request.data().length() == exchange.module().length();
    Bytes outputs = bringsOutputs ? request.data() : exchange.applied().bytes();
    UserParameters parameters = requireNonNull(slave.parameterisation()).parameters();
    return inputs.of(exchange.module(), outputs.words(), parameters, snapshot);
  }

  private DpDiagnosis report(DriveSnapshot snapshot) {
    Parameterisation parameterisation = slave.parameterisation();
    return snapshot.dpDiagnosis(
        parameterisation == null
            ? snapshot.module().userParameters()
            : parameterisation.parameters(),
        slave.exchange() != null);
  }

  private void follow(DpSlave next, long now) {
    long before = slave.exchange() == null ? 0 : requireNonNull(slave.exchange()).count();
    slave = next;
    DataExchange exchange = slave.exchange();
    if (exchange == null || silent(now)) {
      if (announced != null) {
        lose(
            exchange == null
                ? slave.whyLeft()
                : "it has sent nothing for "
                    + controlTimeout / 1_000_000
                    + " ms (opcua.controlTimeoutMs)");
        drive.signal(new PlcSignal.Gone());
        announced = null;
      }
      return;
    }
    Parameterisation parameterisation = requireNonNull(slave.parameterisation());
    UserParameters parameters = parameterisation.parameters().cutTo(exchange.module().pzdWords());
    if (announced != null && !announced.parameters().targets().equals(parameters.targets())) {
      lose("it has mapped its words anew");
    }
    String halt =
        exchange.clear()
            ? "it has gone to STOP"
            : report(drive.snapshot()).suspended()
                ? "the exchange is suspended while the drive is lost"
                : null;
    boolean fresh =
        announced == null || (announced.controller().loss().isPresent() && halt == null);
    if (fresh) {
      staleUpTo = before;
      words = null;
      sawWord = false;
      zeros = new FirstZeros();
      refusal = null;
    }
    if (fresh || !requireNonNull(announced).parameters().equals(parameters)) {
      Controller plc =
          fresh ? Controller.plc(parameterisation.owner()) : requireNonNull(announced).controller();
      announced = new PlcSignal.Exchange(plc, parameters);
      drive.signal(announced);
    }
    if (halt != null) {
      lose(halt);
    } else if (exchange.applied().number() > staleUpTo) {
      pass(exchange, now);
    }
  }

  private void pass(DataExchange exchange, long now) {
    List<Integer> outputs = exchange.applied().bytes().words();
    int pkwWords = exchange.module().pkwWords();
    List<Integer> pzd = outputs.subList(pkwWords, outputs.size());
    if (saysNothing(pzd)) {
      zeros.seen(outputsCame);
    }
    if (!pzd.equals(words)) {
      words = pzd;
      sawWord |= pzd.stream().anyMatch(word -> word != 0);
      drive.signal(new PlcSignal.Words(pzd, outputsCame.notBefore(), zeros.lasted()));
    }
    if (pkwWords > 0) {
      inputs.pkw.accept(requireNonNull(announced).controller(), Pkw.of(outputs), outputsCame, now);
    }
  }

  /** Of Delta's words, only those count that go to the drive. */
  private boolean saysNothing(List<Integer> pzd) {
    UserParameters mapped = requireNonNull(announced).parameters();
    return IntStream.range(0, pzd.size())
        .allMatch(
            word ->
                pzd.get(word) == 0
                    || (!drive.settings().profidrive() && mapped.target(word).isEmpty()));
  }

  private void lose(String why) {
    requireNonNull(announced).controller().lose(why);
    inputs.pkw.interrupted();
  }

  /**
   * Without a watchdog the slave stays in Data_Exch for ever, but its PLC does not keep the drive.
   */
  private boolean silent(long now) {
    Parameterisation parameterisation = slave.parameterisation();
    return parameterisation != null
        && parameterisation.watchdog() == 0
        && now - slave.ownerHeardAt() >= controlTimeout;
  }

  private StationStatus status(long now, boolean traffic) {
    Parameterisation parameterisation = slave.parameterisation();
    DataExchange exchange = slave.exchange();
    State state =
        exchange != null
            ? State.DATA_EXCHANGE
            : parameterisation != null ? State.WAIT_CFG : State.WAIT_PRM;
    if (!traffic && (parameterisation == null || silent(now))) {
      state = State.NO_BUS;
    }
    Led led;
    if (exchange != null && announced != null && !report(drive.snapshot()).suspended()) {
      led = sawWord && announced.controller().loss().isEmpty() ? Led.GREEN : Led.FLASHING_GREEN;
    } else {
      led = state != State.NO_BUS || slave.parametersRefused() ? Led.FLASHING_RED : Led.RED;
    }
    return new StationStatus(
        state,
        address,
        parameterisation == null ? StationStatus.NO_MASTER : parameterisation.owner(),
        exchange == null ? "" : exchange.module().label(),
        exchange != null && exchange.sync(),
        exchange != null && exchange.frozen() != null,
        led,
        slave.diagnosis(),
        margin.shown(now));
  }
}
