package drivebridge.app.cli.remote;

import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import drivebridge.app.cli.console.PasswordInput;
import drivebridge.app.service.ClassArchive;
import drivebridge.tools.client.BridgeDrive;
import drivebridge.tools.client.Login;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** Says which running bridge a command is for, and how to log in. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class LoginOptions {
  private static final String LOCAL = "opc.tcp://127.0.0.1:4840";

  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  @Option(
      names = "--url",
      paramLabel = "URL",
      description = "The running bridge. 'params check' takes several. Default: " + LOCAL + ".")
  private List<String> urls = new ArrayList<>();

  @Option(
      names = "--user",
      paramLabel = "NAME",
      description = "Logs in by this name, and asks for the password.")
  private @Nullable String user;

  @Option(names = "--password-stdin", description = PasswordInput.FROM_STDIN)
  private boolean passwordFromStdin;

  @Option(
      names = "--security",
      paramLabel = "MODE",
      description =
          "auto, none or encrypt. Default: auto, which encrypts if the bridge demands it or a password leaves this machine.")
  private Login.Security security = Login.Security.AUTO;

  @Option(
      names = "--trust",
      paramLabel = "THUMBPRINT",
      description = "Trusts the bridge's certificate from now on. Give one for each new bridge.")
  private List<String> trust = new ArrayList<>();

  @Option(
      names = "--certs",
      paramLabel = "DIR",
      description =
          "Keeps this command's key and the bridges that it trusts. Default: ~/.drivebridge.")
  private Path certs =
      Path.of(
          requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home")),
          ".drivebridge");

  private @Nullable PasswordInput passwords;

  PasswordInput passwords() {
    passwords =
        requireNonNullElseGet(
            passwords, () -> new PasswordInput(spec.commandLine(), passwordFromStdin));
    return passwords;
  }

  /** One for each bridge. The password is asked for once. */
  List<Login> logins() throws IOException {
    String password = user == null ? "" : passwords().ofLogin();
    return (urls.isEmpty() ? List.of(LOCAL) : urls)
        .stream()
            .distinct()
            .map(url -> new Login(url, user, password, security, certs, trust))
            .toList();
  }

  Login login() throws IOException {
    if (urls.size() > 1) {
      throw usage("Give one --url. Only 'params check' takes several.");
    }
    return logins().get(0);
  }

  BridgeDrive connect(String drive) throws IOException {
    BridgeDrive connected = BridgeDrive.connect(login(), drive);
    ClassArchive.makeIfMissing();
    return connected;
  }

  ParameterException usage(String message) {
    return new ParameterException(spec.commandLine(), message);
  }
}
