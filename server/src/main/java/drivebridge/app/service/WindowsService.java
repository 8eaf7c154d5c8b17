package drivebridge.app.service;

import static drivebridge.support.time.Clock.millis;
import static java.util.Objects.requireNonNull;

import drivebridge.app.launch.Launcher;
import drivebridge.app.service.WindowsHost.Outcome;
import drivebridge.support.files.AtomicFile;
import drivebridge.support.time.Clock;
import drivebridge.support.windows.Windows;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A service of Windows, in which Commons Daemon's procrun runs the bridge. It stops it with {@code
 * System.exit}, whose hook sends the stops.
 */
public final class WindowsService {
  /** 31 silent drives take about 45 s to give up on. Windows allows less when it shuts down. */
  public static final int STOP_SECONDS = 120;

  private static final String SYSTEM = "*S-1-5-18";
  private static final String ADMINISTRATORS = "*S-1-5-32-544";

  private final String name;
  private final Path home;
  private final WindowsHost host;
  private final Clock clock;

  /** {@code home} is the unpacked archive. */
  WindowsService(String name, Path home, WindowsHost host, Clock clock) {
    this.name = name;
    this.home = home;
    this.host = host;
    this.clock = clock;
  }

  /** An {@link IOException} of this class has a message for the user. */
  public static WindowsService named(String name) throws IOException {
    if (!Windows.IS_HOST) {
      throw new IOException(
          "This command is for Windows. On Linux, the Debian package has the service: see docs/install.md.");
    }
    Path home =
        Path.of(System.getProperty("java.class.path"), "..", "..").toAbsolutePath().normalize();
    var service = new WindowsService(name, home, new WindowsHost(), Clock.system());
    if (!Files.exists(service.program())) {
      throw new IOException(
          "%s is missing. Run this with bin\\drivebridge.bat of an unpacked archive."
              .formatted(service.program()));
    } else if (!Windows.isElevated()) {
      throw new IOException(
          "Only an administrator can change a service. Use a prompt that is run as administrator.");
    }
    return service;
  }

  public Path program() {
    return home.resolve("bin").resolve("prunsrv.exe");
  }

  /** Windows makes it with the service. It has no password, and no more rights than any user. */
  public String account() {
    return "NT SERVICE\\" + name;
  }

  /**
   * Leaves no service if a step fails.
   *
   * @param entry has a main method that takes the log and the configuration
   */
  public void install(ServiceSite site, Class<?> entry, String userOptions) throws IOException {
    site.requireFoldersOfTheirOwn(home);
    if (exists()) {
      throw new IOException(
          "There is a service %s already. Remove it first, which stops its motors, or choose another with --name. One that has been removed stays until the Services window is closed."
              .formatted(name));
    }
    AtomicFile.makeFolder(site.certs());
    AtomicFile.makeFolder(requireNonNull(site.log().getParent()));
    Path backups = site.backupsBesideConfig().orElse(null);
    if (backups != null) {
      AtomicFile.makeFolder(backups);
    }
    require(registration(site, entry, userOptions));
    try {
      // procrun does not tell.
      if (!query().output().contains(account())) {
        throw new IOException(
            "Windows has not let the service run as %s. Ask who sets this computer's policies to allow that account."
                .formatted(account()));
      }
      protectInputs(site);
      for (List<String> step : settings(site)) {
        require(step);
      }
    } catch (IOException e) {
      var unused = delete();
      throw e;
    }
  }

  /** Waits until it has stopped. Its files stay. */
  public void remove() throws IOException {
    if (!exists()) {
      throw new IOException("There is no service %s. Name yours with --name.".formatted(name));
    }
    stop();
    Outcome deletion = delete();
    if (deletion.status() != 0) {
      throw new IOException("Windows has not removed the service. " + deletion.output());
    }
  }

  private void stop() throws IOException {
    // A little longer than procrun waits for the bridge.
    long deadline = clock.nanos() + millis(1000L * (STOP_SECONDS + 10));
    while (!host.isStopped(name)) {
      if (clock.nanos() > deadline) {
        throw new IOException(
            "The service %s has not stopped, so it is not removed, and its motors may still run. Look at its log, and try again."
                .formatted(name));
      }
      // It gives up on a long stop, and fails for a service that is just starting or stopping.
      var unused = host.run(system("net", "stop", name));
      clock.sleepUntil(clock.nanos() + millis(500));
    }
  }

  /** With what procrun has noted of it. */
  private Outcome delete() throws IOException {
    String notes = "HKLM\\SOFTWARE\\WOW6432Node\\Apache Software Foundation\\Procrun 2.0\\" + name;
    Outcome deletion = host.run(system("sc", "delete", name));
    if (deletion.status() == 0) {
      var unused = host.run(system("reg", "delete", notes, "/f"));
    }
    return deletion;
  }

  private List<String> registration(ServiceSite site, Class<?> entry, String userOptions)
      throws IOException {
    Path lib = home.resolve("lib");
    Path logs = requireNonNull(site.log().getParent());
    Path java = Path.of(System.getProperty("java.home"));
    List<String> options = new ArrayList<>(Launcher.ofService(lib.toFile(), userOptions));
    options.add("-Ddrivebridge.launcher=" + home.resolve("bin").resolve("drivebridge.bat"));

    List<String> command =
        new ArrayList<>(
            List.of(
                program().toString(),
                "//IS//" + name,
                "--DisplayName=" + name,
                "--Description=Serves the drives of %s. Stopping it stops their motors."
                    .formatted(site.config()),
                "--Startup=auto",
                "--ServiceUser=" + account(),
                "--Jvm=" + java.resolve("bin").resolve("server").resolve("jvm.dll"),
                "--Classpath=" + lib.resolve("drivebridge.jar"),
                "--StartMode=jvm",
                "--StartClass=" + entry.getName(),
                "--StartPath=" + site.data(),
                "--StartParams="
                    + listed(site.log().toString())
                    + ";"
                    + listed(site.config().toString()),
                "--StopMode=jvm",
                "--StopClass=java.lang.System",
                "--StopMethod=exit",
                "--StopTimeout=" + STOP_SECONDS,
                "--LogPath=" + logs,
                "--LogPrefix=procrun",
                "--LogLevel=Warn",
                // For a Java that does not start. It is begun anew each time.
                "--StdOutput=" + logs.resolve("java.txt"),
                // The jar's manifest says so only to java.exe.
                "--JvmOptions=--enable-native-access=ALL-UNNAMED"));
    for (String option : options) {
      command.add("++JvmOptions=" + listed(option));
    }
    return command;
  }

  /** Whoever could change them would command the service, and so the motors. */
  private void protectInputs(ServiceSite site) throws IOException {
    List<Path> paths = new ArrayList<>(site.inputs());
    if (site.hasOwnFolder()) {
      // Or a file could be replaced, and one that an editor saves anew would be open again.
      paths.add(site.folder());
    }
    for (Path path : paths) {
      // An owner can take any right back.
      require(rights(path, "/setowner", ADMINISTRATORS));
      host.protectFromWriting(path);
    }
  }

  /** The restarts, and the account's rights. */
  private List<List<String>> settings(ServiceSite site) throws IOException {
    List<List<String>> steps = new ArrayList<>();

    // The last pause repeats, so a faulty configuration does not keep the computer busy.
    String restarts = "restart/2000/restart/2000/restart/60000";
    steps.add(system("sc", "failure", name, "reset=", "600", "actions=", restarts));

    steps.add(rights(home, "/grant", account() + ":(OI)(CI)RX"));
    // Not the folders in it, since it may be a whole disk or a user's home.
    steps.add(rights(site.folder(), "/grant", account() + ":(OI)(NP)RX"));
    // These inherit nothing, and may lie anywhere.
    site.inputs().forEach(file -> steps.add(rights(file, "/grant", account() + ":R")));
    if (site.hasOwnFolder()) {
      site.backupsBesideConfig()
          .ifPresent(folder -> steps.add(rights(folder, "/grant", account() + ":(OI)(CI)M")));
    }
    for (Path folder : site.handedOver()) {
      for (String admitted : List.of(SYSTEM, ADMINISTRATORS, account())) {
        steps.add(rights(folder, "/grant", admitted + ":(OI)(CI)F"));
      }
      steps.add(rights(folder, "/inheritance:r"));
      // Private files inherit nothing, and those that commands write later admit the owner.
      steps.add(rights(folder, "/grant", account() + ":F", "/T", "/L"));
      steps.add(rights(folder, "/setowner", account(), "/T", "/L"));
    }
    return steps;
  }

  /** In a list, procrun parts the entries at these two signs unless they are in single quotes. */
  private static String listed(String entry) throws IOException {
    if (entry.contains("'") || entry.contains("\"")) {
      throw new IOException(
          "A service cannot be given %s, since it has a quotation mark or an apostrophe. Move or rename it."
              .formatted(entry));
    }
    return entry.contains(";") || entry.contains("#") ? "'" + entry + "'" : entry;
  }

  private boolean exists() throws IOException {
    return query().status() == 0;
  }

  /** Prints the service's account, in words that follow no language. */
  private Outcome query() throws IOException {
    String key = "HKLM\\SYSTEM\\CurrentControlSet\\Services\\" + name;
    return host.run(system("reg", "query", key, "/v", "ObjectName"));
  }

  private static List<String> rights(Path path, String... change) {
    List<String> command = new ArrayList<>(system("icacls", path.toString()));
    command.addAll(List.of(change));
    return command;
  }

  /** By its path, since Windows would look in the working directory first. */
  private static List<String> system(String tool, String... arguments) {
    String root = System.getenv().getOrDefault("SystemRoot", "C:\\Windows");
    return Stream.concat(Stream.of(root + "\\System32\\" + tool + ".exe"), Stream.of(arguments))
        .toList();
  }

  private void require(List<String> command) throws IOException {
    Outcome outcome = host.run(command);
    if (outcome.status() != 0) {
      throw new IOException(
          "Windows has refused %s with status %d. %s"
              .formatted(
                  String.join(" ", command.subList(0, Math.min(4, command.size()))),
                  outcome.status(),
                  outcome.output())
              .strip());
    }
  }
}
