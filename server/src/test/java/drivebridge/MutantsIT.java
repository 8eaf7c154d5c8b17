package drivebridge;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import drivebridge.campaign.Schedule;
import drivebridge.explorer.Explorer;
import drivebridge.testing.Mutant;
import java.io.IOException;
import java.nio.file.Path;
import java.util.OptionalLong;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slf4j.LoggerFactory;

/**
 * Proof that the explorer and the campaign's referee can tell: each must object to a broken rule.
 */
@Tag("release")
class MutantsIT {
  private static final Logger PRODUCT = (Logger) LoggerFactory.getLogger("drivebridge");

  @BeforeAll
  static void quiet() {
    PRODUCT.setLevel(Level.OFF);
  }

  @AfterAll
  static void audible() {
    PRODUCT.setLevel(Level.INFO);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          a lost controller stops nothing # Transition # return stops ? ownStop(control, "StopOnLoss", lost) : control; # return control; # BASICS # lost stop
          a start waits for no disk # CommandRules # control.entry().allowsStart(duty) # true # BASICS # lost stop
          a successor ignores the journal # Transition # owed.duty() == Duty.STOP) # false) # BASICS # lost stop
          a stop is not kept # StopRules # Stop kept = keep( # Stop kept = new Stop.None(); keep( # BASICS # lost stop
          a stop cancels no start # CommandRules # control.lastStops().overtake(caller) # false # BASICS # a start outlasts a later stop
          a start passes a kept stop # CommandRules # else if (control.stop().pending()) # else if (false) # BASICS # stop without a cause
          a stop is judged before its start has shown # Motor # startUnseen = showsAt > 0 && # startUnseen = false && # TERMINALS # lost stop
          an ignored stop is dropped # StopRules # return new Stop.Ignored(); # return new Stop.None(); # TERMINALS # lost stop
          a refused stop is dropped unseen # StopRules # refused && motor.atRest() # refused && now > 0 # TERMINALS # lost stop
          a lock forgets the starter # Authority # !starters().isEmpty(), starters()) # !starters().isEmpty(), List.of()) # SECOND_CLIENT LOCKS # lost stop
          a hand-off stays in the journal # JournalEntry # return owing(owed, 0); # return this; # LOCKS # stop without a cause
          a PLC gets no grace # Policy # stopsOnPlcLoss ? Duty.STOP_UNLESS_PLC_RETURNS # stopsOnPlcLoss ? Duty.STOP # PLC # stop without a cause
          a held run starts the motor # RunPermit # this == ARMED && word.starts() # word.starts() # PLC # a start without an edge
          a restart forgets an operator's stop # Transition # .barring(owed.heldRunBarred()) # '' # PLC every-cycle # a start without an edge
          a start passes a recipe # CommandRules # if (!control.settings().settled()) { # if (!control.settings().settled()) { return new Verdict.Send(command); } else if (false) { # RECIPES continue # a start
          a restart forgets a recipe # Transition # new Settings(false, owed.putBack(), owed.replacing()) # Settings.SETTLED # RECIPES # half a recipe
          a restart forgets a replacement # Transition # owed.putBack(), owed.replacing()) # owed.putBack(), false) # REPLACEMENTS # a start on factory parameters
          a reset restarts from the terminals # CommandRules # boolean barred = mayRestart && # boolean barred = false && # TRIPS TERMINALS # a reset lets the terminals
          a reset stops a sound motor # CommandRules # if (!motor.justPolled(now)) # if (motor.running()) { return Verdict.After.STOP; } else if (!motor.justPolled(now)) # TRIPS # a reset stops a sound motor
          a release is no start # Control # || block.isReleasedBy(command) # '' # BASE_BLOCK # a start passes a stop that is owed
          a start passes a doubt # CommandRules # else if (!identity.fits() && # else if (false && # DOUBTS # a command passes a doubt
          a stop goes to any drive # Identity # case FOREIGN -> false # case FOREIGN -> true # DOUBTS # a stop goes to another make
          a doubt bars every stop # Identity # case DOUBTED -> past.mayRun() # case DOUBTED -> past == null # DOUBTS # lost stop
          another drive's poll proves a stop # StopRules # if (!identity.fitted() && motor.notRunning()) # if (false) # DOUBTS # a stop is called done
          a reload takes a running motor # Control # else if (!motor.notRunning()) # else if (false) # TERMINALS RELOADS # a reload takes a motor
          """)
  void theExplorerTellsAShortestStory(
      String name,
      String file,
      String sound,
      String broken,
      String plant,
      String promise,
      @TempDir Path folder)
      throws IOException {
    try (var product = Mutant.of("gateway/control/" + file, sound, broken, folder)) {
      String objection = product.objection(Explorer.class, String.class, plant);

      System.out.printf("If %s: %s.%n", name, objection);
      assertThat(objection).startsWith(promise).contains(": ");
    }
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          a held run starts the motor # gateway/control/CommandRules # return lacksEdge ? steer(command) : start(command); # return start(command); # unasked start # 36
          a steered run keeps its run bits # gateway/control/CommandRules # command.with(word.withoutAction().bits()) # command # unasked start # 19227
          a stop is not kept # gateway/control/StopRules # Stop kept = keep( # Stop kept = new Stop.None(); keep( # lost stop # 16
          a lost controller stops nothing # gateway/control/Transition # return stops ? ownStop(control, "StopOnLoss", lost) : control; # return control; # lost stop # 18
          a successor ignores the journal # gateway/control/Transition # owed.duty() == Duty.STOP) # false) # lost stop # 349
          a lock forgets the starter # gateway/control/Authority # !starters().isEmpty(), starters()) # false, List.of()) # lost stop # 1250
          LossDPComTreat 0 stops the motor # gateway/state/DriveState # inForce.lossDpComTreat() == 1 # true # stop without a cause # 133
          a start passes a recipe # gateway/control/Settings # return !changing && words.isEmpty(); # return true; # half a recipe # 76
          a put-back is not kept # gateway/recipes/KeptPutBack # return clock.nanos() >= dueAt # return false && clock.nanos() >= dueAt # half a recipe # 42
          a start follows a mistyped recipe # gateway/requests/SenderSequence # || followsFailure(operation) # '' # unasked start # 369
          a reload repeats a PKW write # gateway/pkw/CyclicPkw # StationMemory.Write before = # notes.withdrawn(); var before = # double write # 654
          an ignored direction stays # gateway/plc/Resends # MOST = 3 # MOST = 0 # not in force # 18636
          a late reply is taken # field/modbus/replies/ReplyLengthMatcher # ledger.markerBefore(request, safe) # null # wrong value # 1295
          a silent drive is never lost # gateway/state/LinkMonitor # FAILURES_UNTIL_LOST = 3 # FAILURES_UNTIL_LOST = 3000 # wrong value # 34
          a held PKW write is repeated # gateway/pkw/CyclicPkw # request.id() == Pkw.READ && # '' # double write # 45
          an older setpoint is sent # gateway/parameters/WritePrecedence # last.askedAt() > writer.askedAt() # false # not in force # 138
          an older direction is sent # gateway/control/Command # word.starts() || word.direction() != ControlWord.Direction.NONE # false # not in force # 2747
          a stop waits for another line # gateway/requests/ClientRequest # parts.forEach(LineInbox::offer); # \
            var turn = java.util.concurrent.CompletableFuture.completedFuture(drivebridge.gateway.model.Outcome.good(0)); \
            for (var part : parts.entrySet()) { \
              turn = turn.thenCompose(any -> { part.getKey().offer(part.getValue()); return part.getValue().get(0).answer; }); \
            } # late stop # 99
          a reset stops a sound motor # gateway/control/CommandRules # if (!motor.justPolled(now)) # if (motor.running()) { return Verdict.After.STOP; } else if (!motor.justPolled(now)) # stop without a cause # 19
          a refusal stops the motor # gateway/state/DriveState # return watchdog.mayStopOnError() && !stopped(); # return false; # stop without a cause # 29
          an ignored stop is Good # gateway/state/ControlRunner # shown.isGood() ? done : shown # done # lost stop # 7
          a reload takes a running motor # gateway/model/RemovalObstacle # compareTo(MAY_RESTART) > 0 # false # stop without a cause # 36
          a start passes a removal # gateway/control/CommandRules # control.service() == Control.Service.HELD || # '' # lost stop # 126
          a feed forgets a loss # front/mqtt/publish/PublishedDrive # online() == wasOnline # true # wrong value in the feed # 5
          a feed keeps a number back # front/mqtt/publish/PublishedDrive # !dialect.repeatsStates() ? List.of() : publish(changes); # false ? List.of() : List.of(); # wrong value in the feed # 55
          a held start is fresh # gateway/requests/SenderClock # at = now - Math.max(0, delay - resolution()); # '' # unasked start # 517
          """)
  void theRefereeObjects(
      String name,
      String file,
      String sound,
      String broken,
      String promise,
      long hint,
      @TempDir Path folder)
      throws IOException {
    try (var product = Mutant.of(file, sound, broken, folder)) {
      // Any seed will do. The search begins at one that has told before, which saves minutes.
      OptionalLong seed =
          LongStream.range(hint, hint + 20_000)
              .filter(
                  each -> product.objection(Schedule.class, long.class, each).startsWith(promise))
              .findFirst();

      System.out.printf("If %s: %s in seed %d.%n", name, promise, seed.orElse(-1));
      assertThat(seed).isPresent();
    }
  }
}
