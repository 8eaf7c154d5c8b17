package drivebridge.front.profibus;

import drivebridge.drive.family.RegisterText;
import drivebridge.drive.words.Registers;
import drivebridge.field.familycheck.Secrets;
import drivebridge.field.link.Bytes;
import drivebridge.front.profibus.dp.DataExchange;
import drivebridge.front.profibus.dp.DpSlave;
import drivebridge.front.profibus.dp.Parameterisation;
import drivebridge.front.profibus.dp.Sap;
import drivebridge.front.profibus.fdl.Telegram;
import drivebridge.front.profibus.fdl.TelegramScanner;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.gateway.module.Pkw;
import drivebridge.gateway.module.UserParameters;
import drivebridge.gateway.traffic.PkwText;
import drivebridge.gateway.traffic.TrafficLog;
import drivebridge.gateway.traffic.Wording;
import java.util.List;
import java.util.StringJoiner;

/**
 * Puts a request to a station and its answer into words, without any password.
 *
 * @param slave as it was when the request came
 */
record TelegramText(
    Telegram request,
    DpSlave.Reaction reaction,
    DpSlave slave,
    DriveSettings drive,
    Secrets passwords) {
  TrafficLog.Text in(Wording wording) {
    Bytes answer = reaction.answer();
    TelegramScanner scanner = new TelegramScanner();
    scanner.add(answer, 0);
    Telegram reply = scanner.next();
    Bytes data = reply == null ? Bytes.EMPTY : reply.data();
    String from = "master " + request.source() + ": ";
    if (reaction.refusal() != null) {
      return new TrafficLog.Text(from + service(), "refused: " + reaction.refusal(), true);
    } else if (request.dsap() == Telegram.DEFAULT_SAP && !data.isEmpty()) {
      return new TrafficLog.Text(
          from + service() + ", " + words(request.data(), true, wording),
          words(data, false, wording),
          false);
    }
    // Rd_Inp and Rd_Outp carry the cyclic words, so their bytes are not shown.
    boolean shown =
        request.dsap() != Telegram.DEFAULT_SAP
            && request.dsap() != Sap.RD_INP
            && request.dsap() != Sap.RD_OUTP;
    boolean declined = reply != null && data.isEmpty() && reply.fc() != 0;
    return new TrafficLog.Text(
        from + service() + (shown && !request.data().isEmpty() ? " " + request.data() : ""),
        answer.isEmpty()
            ? "no answer due"
            : declined
                ? "not available now"
                : shown && !data.isEmpty() ? data.toString() : "acknowledged",
        declined);
  }

  private String service() {
    return switch (request.dsap()) {
      case Telegram.DEFAULT_SAP -> request.function() == 0x9 ? "FDL status" : "Data_Exchange";
      case Sap.RD_INP -> "Rd_Inp";
      case Sap.RD_OUTP -> "Rd_Outp";
      case Sap.GLOBAL_CONTROL -> "Global_Control";
      case Sap.GET_CFG -> "Get_Cfg";
      case Sap.SLAVE_DIAG -> "Slave_Diag";
      case Sap.SET_PRM -> "Set_Prm";
      case Sap.CHK_CFG -> "Chk_Cfg";
      default -> "service " + request.dsap();
    };
  }

  private String words(Bytes data, boolean toDrive, Wording wording) {
    Secrets secrets = wording.hiding(passwords);
    DataExchange exchange = slave.exchange();
    Parameterisation lock = slave.parameterisation();
    if (exchange == null || lock == null || data.length() != exchange.module().length()) {
      return data.length() + " bytes";
    }
    List<Integer> words = data.words();
    int first = exchange.module().pkwWords();
    StringJoiner text = new StringJoiner("; ");
    if (first > 0) {
      text.add("PKW " + PkwText.of(Pkw.of(words), drive, secrets, toDrive));
    }
    for (int word = 0; first + word < words.size(); word++) {
      int value = words.get(first + word);
      if (drive.profidrive()) {
        List<String> names = toDrive ? List.of("CW", "REF") : List.of("SW", "ACT");
        text.add((word < 2 ? names.get(word) : "PD" + (word - 1)) + " " + Registers.hex(value));
      } else {
        UserParameters mapped = lock.parameters();
        int register = (toDrive ? mapped.dataInput() : mapped.dataOutput()).get(word);
        boolean used =
            word < (toDrive ? mapped.dinLen() : mapped.doutLen()) && (register != 0 || !toDrive);
        text.add(
            secrets.include(register)
                ? TrafficLog.MASK
                : used
                    ? RegisterText.name(drive.family(), register)
                        + " "
                        + wording.brief(drive.family(), register, value)
                    : "unused " + Registers.hex(value));
      }
    }
    return text.toString();
  }
}
