package drivebridge.gateway;

import drivebridge.gateway.Changes.Change;

/** Sends the changes of those of a PLC's words that are mapped to parameters, one at a time. */
final class PlcParameterWords {
  private final DriveState state;
  private final PlcImage image;
  private final RefusedWords results;
  private final ParameterDispatcher dispatcher;
  private final Changes queue = new Changes();

  PlcParameterWords(
      DriveState state, PlcImage image, RefusedWords results, ParameterDispatcher dispatcher) {
    this.state = state;
    this.image = image;
    this.results = results;
    this.dispatcher = dispatcher;
  }

  void forget() {
    queue.waiting.clear();
  }

  void accept(Change change) {
    queue.waiting.removeIf(old -> state.health.lost() && old.register() == change.register());
    queue.add(change);
  }

  void sendNext(long now) {
    if (!state.health.is(Contact.State.ONLINE) || queue.sending || queue.waiting.isEmpty()) {
      return;
    }
    Change change = queue.waiting.remove();
    Caller caller = image.caller(now);
    queue.sending = true;
    dispatcher.writeRegister(
        caller,
        change.register(),
        change.value(),
        null,
        outcome -> {
          queue.sending = false;
          // The read before each write keeps a second try from writing twice.
          boolean again =
              outcome.status() == Status.NO_COMMUNICATION
                  || (outcome.status() == Status.TIMEOUT
                      && !state.setup().actsAgain(change.register()));
          if (results.ended(caller, change, outcome) && again) {
            queue.waiting.addFirst(change);
          }
        });
  }
}
