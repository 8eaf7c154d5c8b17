package drivebridge.gateway.plc;

import static java.util.Objects.requireNonNull;

import drivebridge.drive.words.ExceptionCode;
import drivebridge.gateway.commands.ParameterDispatcher;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.plc.PlcWordQueue.Change;
import drivebridge.gateway.snapshot.LinkStatus;
import drivebridge.gateway.state.DriveState;

/** Sends the changes of those of a PLC's words that are mapped to parameters, one at a time. */
final class PlcParameterWords {
  private final DriveState state;
  private final PlcImage image;
  private final PlcWordResults results;
  private final ParameterDispatcher dispatcher;
  private final PlcWordQueue queue = new PlcWordQueue();

  PlcParameterWords(
      DriveState state, PlcImage image, PlcWordResults results, ParameterDispatcher dispatcher) {
    this.state = state;
    this.image = image;
    this.results = results;
    this.dispatcher = dispatcher;
  }

  void forget() {
    queue.waiting.clear();
  }

  void accept(Change change) {
    queue.waiting.removeIf(old -> state.link.lost() && old.register() == change.register());
    queue.add(change);
  }

  void sendNext(long now) {
    if (!state.link.is(LinkStatus.State.ONLINE)
        || queue.sending != null
        || queue.waiting.isEmpty()) {
      return;
    }
    Change change = queue.waiting.remove();
    Caller caller = image.caller(now);
    if (!requireNonNull(state.settings.station()).ownNumbers()) {
      results.ended(caller, change, Outcome.foreseen(Status.NOT_FOUND, ExceptionCode.ADDRESS));
      return;
    }
    queue.sending = change;
    dispatcher.writeRegister(
        caller,
        change.register(),
        change.value(),
        null,
        outcome -> {
          queue.sending = null;
          // The read before each write keeps a second try from writing twice.
          boolean again =
              outcome.status() == Status.NO_COMMUNICATION
                  || (outcome.status() == Status.TIMEOUT
                      && !state.setup().unsafeToRepeat(change.register()));
          if (results.ended(caller, change, outcome) && again) {
            queue.waiting.addFirst(change);
          }
        });
  }
}
