package drivebridge.drive;

import drivebridge.drive.Family.Monitor;
import drivebridge.drive.Registers.Block;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The VFD-E. Monitor registers and scales are from its manual of June 2008, p. 4-126. */
public final class VfdE {
  private static final int RAMP_TIME_STEP = 0x0113;

  public static final Family FAMILY =
      new Family(
          "VFD-E",
          Map.of(
              Quantity.FREQUENCY_COMMAND, new Monitor(0x2102, new Scale(2)),
              Quantity.OUTPUT_FREQUENCY, new Monitor(0x2103, new Scale(2)),
              Quantity.OUTPUT_CURRENT, new Monitor(0x2104, new Scale(1)),
              Quantity.DC_BUS_VOLTAGE, new Monitor(0x2108, new Scale(1)),
              Quantity.OUTPUT_VOLTAGE, new Monitor(0x2109, new Scale(1)),
              Quantity.TEMPERATURE, new Monitor(0x210A, new Scale(0))),
          // 0x2105-0x2107 are reserved, and a drive may refuse a block that reaches them.
          new Block(0x2108, 3),
          Tables.read("vfd-e-faults.csv").stream()
              .collect(
                  Collectors.toUnmodifiableMap(
                      row -> Integer.valueOf(row.get("number")),
                      row -> row.get("keypad") + ": " + row.get("meaning"))),
          Catalogue.builtIn("vfd-e-parameters.csv"),
          List.of(
              "User",
              "Basic",
              "Operation method",
              "Outputs",
              "Inputs",
              "Preset speeds",
              "Protection",
              "Motor",
              "Special",
              "Communication",
              "PID",
              "Digital extension card",
              "Analog extension card",
              "Encoder card"),
          new Family.Setup(
              0x0100,
              new Family.Setting(0x0200, 3),
              new Family.Setting(0x0201, 3),
              0x0902,
              Set.of(1, 2),
              0x0903,
              0x0002,
              Set.of(0x0008, 0x0009),
              Stream.of(0x0109, 0x010A, 0x010B, 0x010C, 0x010D, 0x010E, 0x0111, 0x0112)
                  .collect(Collectors.toUnmodifiableMap(ramp -> ramp, ramp -> RAMP_TIME_STEP))));

  private VfdE() {}
}
