package drivebridge.tools.tags;

import static java.nio.charset.StandardCharsets.UTF_8;

import drivebridge.drive.family.Quantity;
import drivebridge.records.export.CsvExport;
import drivebridge.support.input.FileLine;
import drivebridge.support.input.UserText;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.function.DoubleFunction;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** The tag lists that are CSV. An {@link IOException} has a message for the user. */
public final class TagTables {
  private static final String KEPWARE_HEADINGS =
      "Tag Name,Address,Data Type,Respect Data Type,Client Access,Scan Rate,Scaling,Raw Low,Raw High,Scaled Low,Scaled High,Scaled Data Type,Clamp Low,Clamp High,Eng Units,Description,Negate Value";
  private static final int KEPWARE_SCAN_MS = 1000;

  private TagTables() {}

  /** For a spreadsheet. {@code semicolons} is for one that has a decimal comma. */
  public static String plain(List<DriveTag> tags, boolean semicolons) throws IOException {
    var bytes = new ByteArrayOutputStream();
    DoubleFunction<String> number =
        value -> DriveTag.number(value).replace('.', semicolons ? ',' : '.');
    try (CSVPrinter csv = CsvExport.printer(bytes, semicolons)) {
      csv.printRecord("Drive", "Variable", "NodeId", "Type", "Unit", "Low", "High", "Description");
      for (DriveTag tag : tags) {
        Quantity.Range range = tag.range();
        csv.printRecord(
            UserText.asCell(tag.drive()),
            tag.path(),
            nodeId(tag),
            tag.type().inOpcUa,
            tag.unit(),
            range == null ? "" : number.apply(range.low()),
            range == null ? "" : number.apply(range.high()),
            tag.description());
      }
    }
    return bytes.toString(UTF_8);
  }

  /**
   * For a device of Kepware's OPC UA Client driver. Its columns for a range would scale the value,
   * so the range is in the description.
   */
  public static String kepware(List<DriveTag> tags) throws IOException {
    var text = new StringBuilder(KEPWARE_HEADINGS + "\r\n");
    for (TagGroup drive : TagGroup.renamed(tags, TagTables::kepwareName)) {
      for (DriveTag tag : drive.tags()) {
        CSVFormat.DEFAULT.printRecord(
            text,
            drive.name() + "." + tag.path(),
            nodeId(tag),
            tag.type().inKepware,
            1,
            "RO",
            KEPWARE_SCAN_MS,
            "",
            "",
            "",
            "",
            "",
            "",
            "",
            "",
            tag.unit(),
            (tag.scale().isEmpty() ? "" : "(" + tag.scale() + ") ") + tag.description(),
            "");
      }
    }
    return text.toString();
  }

  /** Kepware refuses quotation marks and a leading underscore, and a spreadsheet runs a formula. */
  private static String kepwareName(String drive) {
    return drive.replace('"', '_').replaceFirst("^(?=[_=+@-])", "Drive");
  }

  /** A NodeId that was made safe for a spreadsheet would name no node. */
  private static String nodeId(DriveTag tag) throws IOException {
    if (!UserText.asCell(tag.nodeId()).equals(tag.nodeId())) {
      throw new IOException(
          "A spreadsheet could run what follows the semicolon in the name %s. Rename that drive, or use a format that is not CSV."
              .formatted(FileLine.quote(tag.drive())));
    }
    return tag.nodeId();
  }
}
