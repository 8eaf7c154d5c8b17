package drivebridge.app.cli;

import static java.util.Objects.requireNonNull;

import drivebridge.app.cli.console.ConfigOption;
import drivebridge.app.cli.console.PasswordInput;
import drivebridge.front.users.User;
import drivebridge.front.users.UserChanges;
import drivebridge.front.users.UserFile;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.gateway.model.Rights;
import drivebridge.gateway.model.Role;
import drivebridge.support.input.Spelling;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "user",
    description = "Manages who can log in. A running server follows the changes.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class UserCommand {

  @Spec private CommandSpec spec;

  @Command(description = "Adds a user.")
  void add(
      @Parameters(paramLabel = "NAME") String name,
      @Option(
              names = "--role",
              paramLabel = "ROLE",
              required = true,
              description = "observer, operator, engineer or security-admin.")
          String roleName,
      @Mixin LimitOptions limits,
      @Option(names = "--password-stdin", description = PasswordInput.FROM_STDIN) boolean stdin,
      @Mixin ConfigOption config)
      throws IOException {
    List<Role> roles = List.of(Role.values());
    Role role =
        Spelling.find(roleName, roles)
            .orElseThrow(() -> usage("add", "--role takes one of " + Spelling.list(roles) + "."));
    // U+FFFD stands for a letter that the locale could not pass on.
    if (!User.isValidName(name) || name.indexOf(0xFFFD) >= 0) {
      throw usage("add", UserChanges.NAME_RULE + " Letters beyond ASCII need a UTF-8 locale.");
    }
    var users = new UserChanges(file(config));
    users.requireFree(name);
    Rights rights = limits.typed().applyTo(Rights.of(role), config.config().drives());
    users.add(name, rights, password("add", stdin));
    changed(config, "Added %s as %s.".formatted(name, rights));
  }

  @Command(description = "Lists the users and their roles.")
  void list(@Mixin ConfigOption config) throws IOException {
    List<User> users = file(config).read();
    users.forEach(
        user ->
            say(
                "%-9s %s"
                    .formatted(Spelling.of(user.role()), user.name() + user.rights().limits())));
    if (users.isEmpty()) {
      spec.commandLine().getErr().println("There are no users in " + file(config).path() + ".");
    }
  }

  @Command(description = "Removes a user, and ends their sessions.")
  void remove(@Parameters(paramLabel = "NAME") String name, @Mixin ConfigOption config)
      throws IOException {
    new UserChanges(file(config)).remove(name);
    changed(config, "Removed " + name + ".");
  }

  @Command(
      description =
          "Changes a user's limits. Taking a drive away stops the motors that the user has started.")
  void limit(
      @Parameters(paramLabel = "NAME") String name,
      @Mixin LimitOptions limits,
      @Option(names = "--clear", description = "Lifts the limits that are not given anew.")
          boolean clear,
      @Mixin ConfigOption config)
      throws IOException {
    if (!clear && !limits.typed().given()) {
      throw usage("limit", "Give --drive, --parameters or --clear.");
    }
    List<DriveSettings> plant = config.config().drives();
    var users = new UserChanges(file(config));
    users.changeRights(
        name, old -> limits.typed().applyTo(clear ? Rights.of(old.role()) : old, plant));
    changed(config, "%s is now %s.".formatted(name, users.find(name).rights()));
  }

  @Command(description = "Changes a user's password.")
  void passwd(
      @Parameters(paramLabel = "NAME") String name,
      @Option(names = "--password-stdin", description = PasswordInput.FROM_STDIN) boolean stdin,
      @Mixin ConfigOption config)
      throws IOException {
    var users = new UserChanges(file(config));
    users.changePassword(users.find(name).name(), password("passwd", stdin));
    changed(config, "Changed the password of " + name + ".");
  }

  private void changed(ConfigOption config, String what) {
    say(what);
    spec.commandLine().getErr().println(config.changed(file(config).path()));
  }

  private static UserFile file(ConfigOption config) {
    return new UserFile(config.settings().data());
  }

  private String password(String command, boolean stdin) throws IOException {
    return new PasswordInput(requireNonNull(spec.subcommands().get(command)), stdin).ofNewUser();
  }

  private ParameterException usage(String command, String message) {
    return new ParameterException(requireNonNull(spec.subcommands().get(command)), message);
  }

  private void say(String line) {
    spec.commandLine().getOut().println(line);
  }
}
