package drivebridge.campaign;

import drivebridge.drive.family.Family;
import drivebridge.drive.words.Registers;
import drivebridge.field.modbus.frames.Request;
import drivebridge.gateway.Admission;
import drivebridge.gateway.ServedDrive;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Controller;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.Recipe;
import drivebridge.gateway.model.RecipeResult;
import drivebridge.gateway.model.Rights;
import drivebridge.gateway.model.Role;
import drivebridge.gateway.model.SendTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.eclipse.milo.opcua.sdk.server.Session;

/** Hands requests straight to the gateway's admission. */
final class CoreFrontEnd implements FrontEnd {
  private final Site site;

  CoreFrontEnd(Site site) {
    this.site = site;
  }

  @Override
  public Session open(Role role) {
    var admission = new Admission(site.clock());
    var controller = new Controller("client", "campaign");
    return new Session() {
      @Override
      public Instant epoch() {
        return site.clock().timeOf(0);
      }

      @Override
      public List<CompletableFuture<OptionalInt>> send(List<Request> requests) {
        List<CompletableFuture<OptionalInt>> results = new ArrayList<>();
        for (Request request : requests) {
          SendTime sent = admission.arrived(request.stamp(), request.timeoutMs());
          results.addAll(
              admission.admit(
                  controller,
                  Rights.of(role),
                  sent,
                  request.actions().stream().map(CoreFrontEnd.this::operation).toList(),
                  false));
        }
        return results;
      }

      @Override
      public void close() {
        controller.lose("it is gone");
      }
    };
  }

  @Override
  public boolean isDirect() {
    return true;
  }

  @Override
  public void awaitAnswers() {}

  @Override
  public void close() {}

  private Function<Caller, CompletableFuture<OptionalInt>> operation(Action action) {
    return caller ->
        ask(site.drives().get(action.drive()), caller, action)
            .thenApply(
                outcome ->
                    outcome.isGood() ? OptionalInt.of(outcome.value()) : OptionalInt.empty());
  }

  private static CompletableFuture<Outcome> ask(ServedDrive drive, Caller caller, Action action) {
    return switch (action.kind()) {
      case START -> drive.control().start(caller, action.hertz(), action.reverse());
      case STOP, COMMAND_STOP -> drive.control().stop(caller);
      case RESET -> drive.control().resetFault(caller);
      case READ -> drive.pkw().readRegister(caller, action.address());
      case WRITE -> drive.pkw().writeRegister(caller, action.address(), action.value());
      case SETPOINT -> drive.control().setpoint(caller, action.hertz());
      case HSW -> drive.processData().writeWord(caller, 1, action.value());
      case RUN -> drive.control().run(caller, action.reverse());
      case STW_RUN, STW_STOP -> drive.processData().writeWord(caller, 0, action.controlWord());
      case JOG -> drive.control().jog(caller, action.reverse());
      case TRIP -> drive.control().tripExternalFault(caller);
      case BLOCK ->
          drive.pkw().writeRegister(caller, Registers.FAULT_CONTROL, Registers.BASE_BLOCK);
      case RELEASE -> drive.pkw().writeRegister(caller, Registers.FAULT_CONTROL, 0);
      case LOCK -> drive.lock().take(caller, "");
      case EXIT_LOCK -> drive.lock().exit(caller);
      case BREAK_LOCK -> drive.lock().breakOpen(caller);
      case RECIPE, MISTYPED_RECIPE, RESTORE ->
          recipe(drive, caller, action).thenApply(result -> Outcome.failed(result.status()));
    };
  }

  private static CompletableFuture<RecipeResult> recipe(
      ServedDrive drive, Caller caller, Action action) {
    Family family = drive.settings().family();
    List<String> codes =
        new ArrayList<>(RecipeCheck.addresses(family).stream().map(family::code).toList());
    if (action.kind() == Action.Kind.MISTYPED_RECIPE) {
      codes.set(1, "P99.99");
    }
    List<Double> values = Collections.nCopies(codes.size(), action.hertz());
    return action.kind() == Action.Kind.RESTORE
        ? drive.recipes().write(caller, codes, values, Recipe.Kind.RESTORE)
        : drive.recipes().write(caller, codes, values, Recipe.Kind.RECIPE);
  }
}
