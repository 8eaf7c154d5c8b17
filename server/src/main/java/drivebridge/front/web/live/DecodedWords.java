package drivebridge.front.web.live;

import static java.util.Objects.requireNonNullElse;

import drivebridge.drive.family.RegisterText;
import drivebridge.drive.family.RegisterText.Field;
import drivebridge.drive.words.Registers;
import drivebridge.field.familycheck.Secrets;
import drivebridge.gateway.model.Reading;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.module.UserParameters;
import drivebridge.gateway.snapshot.DriveSnapshot;
import drivebridge.gateway.snapshot.ProfidriveStatus;
import drivebridge.gateway.snapshot.ProfidriveValues;
import drivebridge.gateway.traffic.TrafficLog;
import drivebridge.gateway.variables.Variables;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** A drive's words with their bits decoded, for the page. */
final class DecodedWords {
  record Word(String name, String text, List<Field> fields) {}

  // Four bits to a row, from bit 0.
  // spotless:off
  private static final List<String> CW_BITS = List.of(
      "on", "no OFF2", "no OFF3", "enable operation",
      "enable ramp", "unfreeze ramp", "enable setpoint", "fault reset",
      "", "", "control by the PLC");
  private static final List<String> SW_BITS = List.of(
      "ready to switch on", "ready", "operation enabled", "fault",
      "no OFF2", "no OFF3", "switch-on inhibited", "warning",
      "at the reference", "controlled from the bus", "", "",
      "running");
  // spotless:on

  private DecodedWords() {}

  static List<Word> of(DriveSnapshot now) {
    List<Word> words = new ArrayList<>();
    ProfidriveStatus profile = now.module().profidrive();
    if (profile != null) {
      words.add(flags("CW", profile.control().bits(), CW_BITS));
      words.add(flags("SW", profile.status().bits(), SW_BITS));
      words.add(
          new Word(
              "REF",
              Registers.hex(profile.reference()),
              List.of(new Field("0-15", "reference", profile.wanted().toString(), true))));
      String actual = ProfidriveValues.actual(profile.control(), now).map(Registers::hex).value();
      List<Field> speed =
          profile.speed() == null
              ? List.of()
              : List.of(new Field("", "speed", profile.speed().toString(), true));
      words.add(new Word("ACT", requireNonNullElse(actual, "–"), speed));
    }
    UserParameters mapped = now.module().userParameters();
    for (int word = 0; word < UserParameters.WORDS; word++) {
      OptionalInt target = mapped.target(word);
      if (target.isPresent()) {
        String name = Variables.TO_DRIVE.get(word);
        words.add(word(name, target.getAsInt(), now.wordToDrive(word), now.secrets()));
      }
      int source = mapped.dataOutput().get(word);
      words.add(
          word(Variables.FROM_DRIVE.get(word), source, now.wordFromDrive(word), now.secrets()));
    }
    return words;
  }

  private static Word word(String name, int register, Reading<Integer> reading, Secrets secrets) {
    Integer word = reading.value();
    if (secrets.include(register)) {
      return new Word(name, TrafficLog.MASK, List.of());
    }
    return word == null || reading.status() != Status.GOOD
        ? new Word(name, "– " + RegisterText.words(reading.status()), List.of())
        : new Word(
            name, Registers.hex(word), RegisterText.fields(secrets.family(), register, word));
  }

  private static Word flags(String name, int word, List<String> bits) {
    return new Word(
        name,
        Registers.hex(word),
        IntStream.range(0, bits.size())
            .filter(bit -> !bits.get(bit).isEmpty())
            .mapToObj(bit -> Field.flag(word, bit, bits.get(bit)))
            .toList());
  }
}
