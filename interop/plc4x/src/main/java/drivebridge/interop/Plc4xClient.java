package drivebridge.interop;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.concurrent.CompletableFuture;
import org.apache.plc4x.java.api.PlcConnection;
import org.apache.plc4x.java.api.PlcDriverManager;

/** Reads, subscribes and writes with Apache PLC4X, and prints each result for plc4x.test.js. */
public final class Plc4xClient {
  private static final String PUMP = "ns=4;s=Pump.";

  private Plc4xClient() {}

  /** The one argument is PLC4X's connection string. */
  public static void main(String[] args) throws Exception {
    try (PlcConnection plc =
        PlcDriverManager.getDefault().getConnectionManager().getConnection(args[0])) {
      read(plc, "Parameters.P01_00");
      CompletableFuture<Double> reached = watch(plc, "Status.OutputFrequency", 3);
      write(plc, "Control.Setpoint;LINT", 3L);
      write(plc, "Control.Command;UINT", 2);
      System.out.println("saw " + reached.get(60, SECONDS));
      write(plc, "Control.Command;DINT", 1);
      write(plc, "Parameters.P01_09;LREAL", 2.5);
      read(plc, "Parameters.P01_09");
    }
    // PLC4X leaves threads behind.
    System.exit(0);
  }

  private static void read(PlcConnection plc, String path) throws Exception {
    var response =
        plc.readRequestBuilder().addTagAddress("tag", PUMP + path).build().execute().get();
    System.out.println(
        "read " + path + " " + response.getResponseCode("tag") + " " + response.getObject("tag"));
  }

  private static void write(PlcConnection plc, String path, Object value) throws Exception {
    var response =
        plc.writeRequestBuilder().addTagAddress("tag", PUMP + path, value).build().execute().get();
    System.out.println("wrote " + path + " " + response.getResponseCode("tag"));
  }

  private static CompletableFuture<Double> watch(PlcConnection plc, String path, double wanted)
      throws Exception {
    var reached = new CompletableFuture<Double>();
    plc.subscriptionRequestBuilder()
        .addChangeOfStateTagAddress("tag", PUMP + path)
        .build()
        .execute()
        .get()
        .getSubscriptionHandle("tag")
        .register(
            event -> {
              if (event.getDouble("tag") == wanted) {
                reached.complete(event.getDouble("tag"));
              }
            });
    return reached;
  }
}
