package drivebridge.support.windows;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.jna.Pointer;
import com.sun.jna.ptr.IntByReference;
import java.io.IOException;
import java.io.PrintStream;
import java.io.Writer;
import java.util.Arrays;
import org.apache.commons.io.output.WriterOutputStream;

/**
 * We print UTF-8, which a console takes for its own code page, such as 850. So a console is handed
 * characters, while a file or a pipe keeps the bytes.
 */
public final class ConsoleText extends Writer {
  private static final int STANDARD_OUTPUT = -11;
  private static final int STANDARD_ERROR = -12;

  private final Kernel32 kernel;
  private final Pointer console;

  private ConsoleText(Kernel32 kernel, Pointer console) {
    this.kernel = kernel;
    this.console = console;
  }

  /** To be called before anything keeps {@link System#out} or {@link System#err}. */
  public static void install() {
    try {
      if (Windows.IS_HOST) {
        System.setOut(stream(STANDARD_OUTPUT, System.out));
        System.setErr(stream(STANDARD_ERROR, System.err));
      }
    } catch (IOException e) {
      // The command still works, and can say why no native library loads.
    }
  }

  private static PrintStream stream(int which, PrintStream usual) throws IOException {
    Kernel32 kernel = Kernel32.load();
    Pointer handle = kernel.GetStdHandle(which);
    if (handle == null || !kernel.GetConsoleMode(handle, new IntByReference())) {
      return usual;
    }
    return new PrintStream(
        WriterOutputStream.builder()
            .setWriter(new ConsoleText(kernel, handle))
            .setCharset(UTF_8)
            .setWriteImmediately(true)
            .get(),
        true,
        UTF_8);
  }

  @Override
  public void write(char[] text, int from, int length) throws IOException {
    var written = new IntByReference();
    for (int at = from; at < from + length; at += written.getValue()) {
      char[] rest = Arrays.copyOfRange(text, at, from + length);
      if (!kernel.WriteConsoleW(console, rest, rest.length, written, null)
          || written.getValue() == 0) {
        throw new IOException("The console has gone.");
      }
    }
  }

  @Override
  public void flush() {}

  @Override
  public void close() {}
}
