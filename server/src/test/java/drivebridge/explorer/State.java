package drivebridge.explorer;

import drivebridge.gateway.control.Control;
import drivebridge.gateway.control.Effect;
import drivebridge.gateway.control.Event;
import drivebridge.gateway.control.Policy;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A state of the machine that exists only once. The machine is pure, so each of its steps needs to
 * be worked out only once too.
 */
final class State {
  record Next(State state, List<Effect> effects) {}

  final Control control;
  private final Map<Control, State> all;
  private final Map<Event, Next> steps = new HashMap<>();
  private final Map<Time.Deadline, State> settled = new HashMap<>(2);

  private State(Control control, Map<Control, State> all) {
    this.control = control;
    this.all = all;
  }

  static State first(Policy policy) {
    return of(Control.of(policy), new HashMap<>());
  }

  Next next(Event event) {
    return steps.computeIfAbsent(
        event,
        any -> {
          Control.Next next = control.next(event, Time.NOW);
          return new Next(of(next.control(), all), List.copyOf(next.effects()));
        });
  }

  /** {@code passed} may be null. */
  State settled(Time.Deadline passed) {
    return settled.computeIfAbsent(passed, any -> of(Time.settled(control, passed), all));
  }

  State restarted() {
    return of(Control.of(control.policy()), all);
  }

  private static State of(Control control, Map<Control, State> all) {
    return all.computeIfAbsent(control, any -> new State(control, all));
  }
}
