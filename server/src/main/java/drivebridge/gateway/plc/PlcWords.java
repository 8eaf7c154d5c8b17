package drivebridge.gateway.plc;

import drivebridge.drive.words.Registers;
import drivebridge.gateway.commands.CommandDispatcher;
import drivebridge.gateway.commands.ParameterDispatcher;
import drivebridge.gateway.control.Event;
import drivebridge.gateway.model.Controller;
import drivebridge.gateway.module.SpDiagnosis;
import drivebridge.gateway.plc.PlcWordQueue.Change;
import drivebridge.gateway.state.DriveState;
import drivebridge.support.time.Clock;
import org.jspecify.annotations.Nullable;

/** Routes each change in a PLC's process words to the part that sends words of its kind. */
public final class PlcWords {
  private final DriveState state;
  private final PlcImage image;
  private final PlcWordResults results;
  private final PlcCommandWords commands;
  private final PlcParameterWords parameters;
  private final Clock clock;

  public PlcWords(
      DriveState state,
      CommandDispatcher commandDispatcher,
      ParameterDispatcher parameterDispatcher,
      Clock clock) {
    this.state = state;
    this.clock = clock;
    image = new PlcImage(state);
    results = new PlcWordResults(image, state.auditor);
    commands = new PlcCommandWords(state, image, results, commandDispatcher, clock);
    parameters = new PlcParameterWords(state, image, results, parameterDispatcher);
  }

  /** Starts afresh with another controller, of whose words nothing is known. */
  void follow(@Nullable Controller controller) {
    if (!image.isFrom(controller)) {
      image.follow(controller);
      results.clear();
      commands.forget();
      parameters.forget();
    }
  }

  void accept(PlcSignal.Words signal) {
    for (Change change : image.accept(signal)) {
      results.forget(change.register());
      if (Registers.isCommand(change.register())) {
        commands.accept(change);
      } else {
        parameters.accept(change);
      }
    }
    if (image.spoken() && state.control().authority().inherited()) {
      state.rules.accept(new Event.PlcSpoke(image.caller(signal.at()).controller()));
    }
    // At once, so that the words are ahead of a PKW request from the same telegram.
    sendNext();
  }

  /** Hands the line the next word that is owed. To be called before each turn. */
  public void sendNext() {
    if (image.inForce() && image.spoken()) {
      commands.sendNext(clock.nanos());
      parameters.sendNext(clock.nanos());
    }
  }

  /** Whether the PLC still asks for a run that has had its chance, and is not in force. */
  boolean runEnded() {
    return commands.runEnded();
  }

  /** Why a run that the PLC asks for is not being passed on; empty if that is not so. */
  public String heldBackReason() {
    return commands.heldBackReason();
  }

  public SpDiagnosis diagnosis() {
    return results.diagnosis();
  }
}
