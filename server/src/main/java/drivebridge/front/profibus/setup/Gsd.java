package drivebridge.front.profibus.setup;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import drivebridge.drive.words.Registers;
import drivebridge.field.link.Bytes;
import drivebridge.front.profibus.dp.DpModule;
import drivebridge.front.profibus.dp.SlaveIdentity;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.gateway.module.UserParameters;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Writes a station's GSD file: its ident, modules and parameters, and a PC's timing. */
public final class Gsd {
  private record Setting(String name, int max, List<String> choices) {}

  private Gsd() {}

  /** The text is ASCII with CRLF, as engineering tools expect. {@code advice} becomes comments. */
  public static String write(
      BusSettings bus, DriveSettings drive, List<String> advice, String version) {
    List<String> lines = new ArrayList<>();
    SlaveIdentity identity = SlaveIdentity.of(drive);
    lines.add(
        "; drivebridge %s, for station %d."
            .formatted(
                drive.profidrive() ? "with PROFIdrive's words" : "in place of a Delta CME-PD01",
                requireNonNull(drive.station()).address()));
    advice.forEach(line -> lines.add("; " + line));
    lines.add(
        "; The bridge is set to "
            + (bus.rate() == null ? "search for the rate." : bus.rate() + " bit/s."));
    lines.add(
        """
        #Profibus_DP
        GSD_Revision = %d
        Vendor_Name = "drivebridge"
        Model_Name = "%s"
        Revision = "%s"
        Ident_Number = %s
        Protocol_Ident = 0
        Station_Type = 0
        Slave_Family = 1
        Hardware_Release = "PC"
        Software_Release = "%s"
        Auto_Baud_supp = %d"""
            // The first revision of the format has no keywords for 45.45 kbit/s.
            .formatted(
                bus.rate() == BusRate.K45_45 ? 2 : 1,
                drive.profidrive() ? "drivebridge PROFIdrive" : "drivebridge for Delta VFD",
                version,
                Registers.hex(identity.identNumber()),
                version,
                bus.rate() == null ? 1 : 0));
    for (BusRate rate : BusRate.values()) {
      if (!rate.experimental() || rate == bus.rate()) {
        SlotTime slot =
            bus.slotTimes().stream()
                .filter(each -> each.rate() == rate)
                .findAny()
                .orElse(new SlotTime(rate, rate.slotTimeBits()));
        lines.add("; slot time " + slot.bits() + " bits");
        lines.add(rate.gsdName() + "_supp = 1");
        lines.add("MaxTsdr_" + rate.gsdName() + " = " + new BusParameters(slot, 1).maxTsdrBits());
      }
    }
    int longest = identity.modules().stream().mapToInt(DpModule::length).max().orElseThrow();
    lines.add(
        """
        Sync_Mode_supp = 1
        Freeze_Mode_supp = 1
        Set_Slave_Add_supp = 0
        Fail_Safe = 0
        Min_Slave_Intervall = 20
        Max_Diag_Data_Len = 16
        Modular_Station = 1
        Max_Module = 1
        Modul_Offset = 0
        Max_Input_Len = %d
        Max_Output_Len = %d
        Max_Data_Len = %d"""
            .formatted(longest, longest, 2 * longest));
    if (identity.fixed() == null) {
      userParameters(drive.userParameters().encode(), lines);
    } else {
      lines.add("User_Prm_Data_Len = 0");
    }
    for (DpModule module : identity.modules()) {
      String words = "%d PKW, %d PZD".formatted(module.pkwWords(), module.pzdWords());
      lines.add(
          "Module = \"%s (%s)\" %s".formatted(words, module.label(), list(module.identifiers())));
      lines.add("EndModule");
    }
    return (String.join("\n", lines) + "\n").replace("\n", "\r\n");
  }

  private static void userParameters(Bytes defaults, List<String> lines) {
    List<Setting> settings = settings();
    for (int number = 1; number <= settings.size(); number++) {
      Setting setting = settings.get(number - 1);
      if (!setting.choices().isEmpty()) {
        lines.add("PrmText = " + number);
        for (int value = 0; value <= setting.max(); value++) {
          lines.add("Text(%d) = \"%s\"".formatted(value, setting.choices().get(value)));
        }
        lines.add("EndPrmText");
      }
      lines.add("ExtUserPrmData = %d \"%s\"".formatted(number, setting.name()));
      lines.add("Unsigned16 %d 0-%d".formatted(defaults.wordAt(2 * number - 2), setting.max()));
      if (!setting.choices().isEmpty()) {
        lines.add("Prm_Text_Ref = " + number);
      }
      lines.add("EndExtUserPrmData");
    }
    lines.add("Max_User_Prm_Data_Len = " + defaults.length());
    lines.add("User_Prm_Data_Len = " + defaults.length());
    // A line may have 80 characters.
    int half = defaults.length() / 2 - 1;
    lines.add("User_Prm_Data = " + list(defaults.slice(0, half)) + ",\\");
    lines.add(list(defaults.from(half)));
    for (int number = 1; number <= settings.size(); number++) {
      lines.add("Ext_User_Prm_Data_Ref(%d) = %d".formatted(2 * number - 2, number));
    }
  }

  /** In the order of their words. */
  private static List<Setting> settings() {
    List<Setting> settings = new ArrayList<>();
    for (String name : List.of("Data Input ", "Data Output ")) {
      IntStream.rangeClosed(1, UserParameters.WORDS)
          .forEach(word -> settings.add(new Setting(name + word, 0xFFFF, List.of())));
    }
    settings.add(new Setting("d_state", 1, List.of("Sources anywhere", "Sources consecutive")));
    settings.add(new Setting("din_len", UserParameters.WORDS, List.of()));
    settings.add(new Setting("dout_len", UserParameters.WORDS, List.of()));
    settings.add(new Setting("LossDPComTreat", 1, List.of("Carry on", "Stop the motor")));
    settings.add(
        new Setting(
            "LossSPComTreat",
            2,
            List.of("Suspend exchange and report", "Carry on and report", "Carry on silently")));
    return settings;
  }

  private static String list(Bytes bytes) {
    return IntStream.range(0, bytes.length())
        .mapToObj(i -> "0x%02X".formatted(bytes.at(i)))
        .collect(joining(","));
  }
}
