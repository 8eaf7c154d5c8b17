package drivebridge.gateway.recipes;

import drivebridge.drive.family.Parameter;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.Role;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.parameters.ParameterAccess;
import drivebridge.gateway.queue.Step;
import drivebridge.gateway.state.DriveState;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes single words for one recipe, and keeps what is known of each. A frame that is
 * lost does not end it.
 */
final class RecipeWords {
  private static final int TRIES = 3;

  private final Map<Integer, Integer> first = new HashMap<>();
  private final Map<Integer, Integer> now = new HashMap<>();
  private final Set<Integer> outdated = new HashSet<>();
  private final DriveState state;
  private final ParameterAccess access;
  private final BiConsumer<Step, Consumer<Outcome>> queue;

  private boolean denied;

  RecipeWords(DriveState state, ParameterAccess access, BiConsumer<Step, Consumer<Outcome>> queue) {
    this.state = state;
    this.access = access;
    this.queue = queue;
  }

  /** What the drive held before the recipe, by register. */
  Map<Integer, Integer> first() {
    return first;
  }

  /** Null while it is not known. */
  @Nullable Integer now(int address) {
    return now.get(address);
  }

  /** Whether the drive has refused a write, or shown another word after it. */
  boolean wasDenied() {
    return denied;
  }

  /** Ends well once the disk has the journal, or has failed. */
  void awaitDisk(Consumer<Status> ended) {
    queue.accept(
        new Step.Decide(() -> state.control().entry().stored() ? Step.done(0) : Step.Wait.OTHER),
        outcome -> ended.accept(outcome.status()));
  }

  void readUnlessKnown(int address, Consumer<Status> ended) {
    if (now.containsKey(address)) {
      ended.accept(Status.GOOD);
    } else {
      read(address, Role.ENGINEER, TRIES, ended);
    }
  }

  boolean isAsAtFirst(int address) {
    return Objects.equals(first.get(address), now.get(address));
  }

  /**
   * Reads the parameters, after what scales them. {@code ended} is given those that could not be
   * read, and why.
   */
  void readAll(
      List<Parameter> parameters,
      Function<Parameter, Role> role,
      Consumer<Map<Parameter, Status>> ended) {
    if (parameters.isEmpty()) {
      ended.accept(Map.of());
      return;
    }
    Parameter next = parameters.get(0);
    Consumer<Status> goOn =
        status -> {
          if (status == Status.GOOD) {
            readAll(parameters.subList(1, parameters.size()), role, ended);
          } else {
            ended.accept(Map.of(next, status == Status.TIMEOUT ? Status.NO_COMMUNICATION : status));
          }
        };
    Integer stepSwitch = state.setup().stepSwitches().get(next.address());
    if (stepSwitch == null || first.containsKey(stepSwitch)) {
      read(next.address(), role.apply(next), TRIES, goOn);
      return;
    }
    read(
        stepSwitch,
        role.apply(next),
        TRIES,
        status -> {
          // Firmware that lacks the switch has the usual steps.
          if (status == Status.GOOD || status == Status.NOT_FOUND) {
            read(next.address(), role.apply(next), TRIES, goOn);
          } else {
            goOn.accept(status);
          }
        });
  }

  /** Reads those again that a write may have changed since they were last read. */
  void readAgain(List<Parameter> parameters, Consumer<Map<Parameter, Status>> ended) {
    readAll(
        parameters.stream().filter(row -> outdated.contains(row.address())).toList(),
        any -> Role.ENGINEER,
        ended);
  }

  /**
   * Writes a word and reads it back. It ends well only if the drive has been seen to hold it, and
   * in a time-out only if what it holds is not known.
   */
  void set(int address, int word, BooleanSupplier barred, Consumer<Status> ended) {
    set(address, word, barred, TRIES, ended);
  }

  private void set(
      int address, int word, BooleanSupplier barred, int tries, Consumer<Status> ended) {
    if (Objects.equals(now.get(address), word)) {
      ended.accept(Status.GOOD);
      return;
    }
    queue.accept(
        access.overwrite(address, word).unless(barred, Status.INVALID_STATE),
        sent -> {
          if (sent.status() == Status.NO_COMMUNICATION && tries > 1) {
            // A read that had to come first may have failed. Nothing was written.
            set(address, word, barred, tries - 1, ended);
          } else if (!sent.isGood() && sent.status() != Status.TIMEOUT) {
            denied |= sent.exceptionCode() != 0;
            ended.accept(sent.status());
          } else {
            outdated.addAll(now.keySet());
            now.remove(address);
            read(
                address,
                Role.ENGINEER,
                TRIES,
                read -> {
                  if (read != Status.GOOD) {
                    ended.accept(Status.TIMEOUT);
                  } else if (Objects.equals(now.get(address), word)) {
                    ended.accept(Status.GOOD);
                  } else if (!sent.isGood() && tries > 1) {
                    set(address, word, barred, tries - 1, ended);
                  } else {
                    denied |= sent.isGood();
                    ended.accept(sent.isGood() ? Status.DRIVE_ERROR : Status.NO_COMMUNICATION);
                  }
                });
          }
        });
  }

  private void read(int address, Role role, int tries, Consumer<Status> ended) {
    queue.accept(
        access.readRegister(address, role),
        read -> {
          if (read.isGood()) {
            first.putIfAbsent(address, read.value());
            now.put(address, read.value());
            outdated.remove(address);
          }
          if ((read.status().unanswered() || read.status() == Status.DRIVE_ERROR) && tries > 1) {
            read(address, role, tries - 1, ended);
          } else {
            ended.accept(read.status());
          }
        });
  }
}
