package drivebridge.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import drivebridge.app.config.Config;
import drivebridge.app.service.RotatingLog;
import drivebridge.app.service.ServiceSite;
import drivebridge.app.service.WindowsService;
import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;

@Command(name = "service", description = "Installs or removes the bridge as a Windows service.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class ServiceCommand {
  @Spec private CommandSpec spec;

  @Option(
      names = "--name",
      paramLabel = "NAME",
      scope = ScopeType.INHERIT,
      description = "The service's name, for a second bridge. Default: drivebridge.")
  private String name = "drivebridge";

  @Command(
      name = "install",
      description =
          "Installs a service that starts with Windows, under an account of its own, and hands it the folders 'data' and 'certs'. It keeps this Java, and today's JAVA_OPTS.")
  void install(@Parameters(paramLabel = "CONFIG", description = "The YAML file.") Path file)
      throws IOException {
    WindowsService service = service();
    Config config = Config.readForService(file);
    var site =
        new ServiceSite(
            whole(file),
            whole(config.opcua().data()),
            whole(config.opcua().certs()),
            config.namedFiles().stream().map(ServiceCommand::whole).toList(),
            config.backup() == null ? null : whole(config.backup().folder()));
    service.install(site, Entry.class, System.getenv().getOrDefault("JAVA_OPTS", ""));

    PrintWriter out = spec.commandLine().getOut();
    out.printf("Installed the service %s, which runs as %s.%n", name, service.account());
    out.printf("Its log is %s.%n", site.log());
    if (!site.hasOwnFolder()) {
      out.printf(
          "%s also holds other files, so it keeps its rights. Whoever may write there could replace the configuration.%n",
          site.folder());
    }
    out.printf("To start it now, run: net start %s%n", name);
    out.printf(
        "To let other computers in, run: netsh advfirewall firewall add rule name=%s dir=in action=allow program=\"%s\" remoteip=localsubnet%n",
        name, service.program());
  }

  @Command(
      name = "remove",
      description = "Stops the service, which stops its motors, and removes it. Its files stay.")
  void remove() throws IOException {
    service().remove();
    spec.commandLine().getOut().printf("Removed the service %s.%n", name);
  }

  private WindowsService service() throws IOException {
    if (!name.matches("[A-Za-z][\\w-]{0,59}")) {
      throw new ParameterException(
          spec.commandLine(),
          "A service's name is a letter, and up to 59 more letters, digits, _ or -.");
    }
    return WindowsService.named(name);
  }

  private static Path whole(Path path) {
    return path.toAbsolutePath().normalize();
  }

  /** What the service runs. Installed services name this class. */
  public static final class Entry {
    private static final long LARGEST_LOG = 10_000_000;
    private static final int LOGS_KEPT = 12;

    private Entry() {}

    /** The arguments are the log and the configuration. */
    public static void main(String[] args) {
      var log =
          new PrintStream(new RotatingLog(Path.of(args[0]), LARGEST_LOG, LOGS_KEPT), true, UTF_8);
      System.setOut(log);
      System.setErr(log);
      Main.execute("run", args[1]);
    }
  }
}
