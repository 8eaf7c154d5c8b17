package drivebridge.field.link.serial;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import drivebridge.field.link.Bytes;
import drivebridge.field.link.Input;
import drivebridge.field.link.Link;
import drivebridge.field.link.Link.Chunk;
import drivebridge.field.link.ReaderThread;
import drivebridge.field.link.SerialFormat;
import drivebridge.field.link.Wire;
import drivebridge.support.posix.InputPoll;
import drivebridge.support.time.Clock;
import drivebridge.support.windows.Windows;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A serial port, through jSerialComm. */
public final class SerialLink implements Link {
  private static final Logger LOG = LoggerFactory.getLogger(SerialLink.class);
  private static final Pattern WINDOWS_PORT = Pattern.compile("(?i)(\\\\\\\\\\.\\\\)?COM\\d+");

  private final SerialPort port;
  private final Input receiver;
  private final String adapter;

  private SerialLink(SerialPort port, Input receiver) {
    adapter = StableNames.SYSTEM.adapter(port.getSystemPortPath());
    this.port = port;
    this.receiver = receiver;
  }

  /** Whether the name is one like COM3 rather than a path. */
  public static boolean isWindowsPort(String name) {
    return WINDOWS_PORT.matcher(name).matches();
  }

  public static boolean isPseudoTerminal(String name) {
    try {
      return Path.of(name).toRealPath().toString().matches("/dev/(pts/|ttys)\\d+");
    } catch (IOException | InvalidPathException e) {
      return false;
    }
  }

  public static Link open(String name, Wire wire, Rs485Mode rs485, Clock clock) throws IOException {
    SerialPort port = openPort(name, wire, rs485);
    InputPoll poll = InputPoll.of(port.getSystemPortPath());

    return new SerialLink(
        port,
        poll != null
            ? new DirectInput(buffer -> port.readBytes(buffer, buffer.length), poll, clock)
            : new ReaderThread(port.getSystemPortName(), buffer -> readSome(port, buffer), clock));
  }

  /**
   * For a caller that must know when the port was last empty: a read that brings nothing has found
   * it so at its deadline.
   */
  public static Link openUnqueued(String name, Wire wire, Rs485Mode rs485, Clock clock)
      throws IOException {
    SerialPort port = openPort(name, wire, rs485);
    InputPoll poll = InputPoll.of(port.getSystemPortPath());
    if (poll == null) {
      LOG.warn(
          "{} is read on a timer on this system, which delays each answer. Use Linux for a slot time under 30 ms.",
          name);
    }
    return new SerialLink(port, new DirectInput(buffer -> readWaiting(port, buffer), poll, clock));
  }

  /** Waits for one byte only, since not every driver ends a longer read when the first has come. */
  private static int readSome(SerialPort port, byte[] buffer) {
    int waiting = readWaiting(port, buffer);
    return waiting == 0 ? port.readBytes(buffer, 1) : waiting;
  }

  private static int readWaiting(SerialPort port, byte[] buffer) {
    int waiting = port.bytesAvailable();
    return waiting <= 0 ? waiting : port.readBytes(buffer, Math.min(waiting, buffer.length));
  }

  private static SerialPort openPort(String name, Wire wire, Rs485Mode rs485) throws IOException {
    SerialPort port = find(name);
    // A port that is not open takes any setting, and opening it reports one that it cannot have.
    set(port, wire);
    port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, 100, 0);
    if (rs485 == Rs485Mode.LEAVE) {
      port.disableRs485ModeControl();
    } else {
      port.setRs485ModeParameters(rs485 == Rs485Mode.ON, true, 0, 0);
    }
    if (!port.openPort(0)) {
      throw new IOException(OpenFailure.explain(port.getLastErrorCode(), Windows.IS_HOST, wire));
    }
    // What the port buffered before now answers nothing that we asked.
    port.flushIOBuffers();
    return port;
  }

  /** Returns whether the port has taken the setting. */
  private static boolean set(SerialPort port, Wire wire) {
    // A pseudo-terminal has no characters on a wire, and refuses to be told of them a second time.
    SerialFormat format =
        isPseudoTerminal(port.getSystemPortPath()) ? SerialFormat.F8N2 : wire.format();
    return port.setComPortParameters(
        wire.baud(),
        format.dataBits(),
        format.stopBits() == 2 ? SerialPort.TWO_STOP_BITS : SerialPort.ONE_STOP_BIT,
        switch (format.parity()) {
          case 'E' -> SerialPort.EVEN_PARITY;
          case 'O' -> SerialPort.ODD_PARITY;
          default -> SerialPort.NO_PARITY;
        });
  }

  @Override
  public void write(Bytes bytes) throws IOException {
    if (port.writeBytes(bytes.toArray(), bytes.length()) != bytes.length()) {
      throw new IOException("it takes no more data, so it was probably unplugged");
    }
  }

  @Override
  public @Nullable Chunk read(long deadline) throws IOException {
    return receiver.read(deadline);
  }

  @Override
  public void use(Wire wire) throws IOException {
    if (!set(port, wire)) {
      throw new IOException("it cannot be set to " + wire);
    }
  }

  @Override
  public String adapter() {
    return adapter;
  }

  @Override
  public void close() {
    receiver.stop();
    port.closePort();
  }

  private static SerialPort find(String name) throws IOException {

    // For a missing path jSerialComm would try its last part under /dev: perhaps another line.

    if (!Windows.IS_HOST && !Files.exists(Path.of(name))) {
      throw new IOException(OpenFailure.MISSING);
    }
    SerialLibrary.load();
    Windows.askForFineTimer();
    try {
      return SerialPort.getCommPort(name);
    } catch (SerialPortInvalidPortException e) {
      throw new IOException(OpenFailure.MISSING, e);
    }
  }
}
