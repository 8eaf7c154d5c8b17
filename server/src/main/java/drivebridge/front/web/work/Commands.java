package drivebridge.front.web.work;

import drivebridge.front.web.http.Access;
import drivebridge.front.web.http.Lane;
import drivebridge.front.web.http.PageRequest;
import drivebridge.front.web.http.Response;
import drivebridge.front.web.http.Route;
import drivebridge.gateway.model.AuditKind;
import drivebridge.gateway.model.Status;
import drivebridge.records.alarms.Alarm;
import drivebridge.records.alarms.Alarms;
import drivebridge.records.alarms.Comment;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** What an operator does. None of it waits for a thread, so no other request can hold a stop up. */
public record Commands(Alarms alarms) {
  public List<Route> routes() {
    var remarks = new Lane("alarms", 1, 50);
    return List.of(
        Route.post("/page/stop", Access.OPERATOR, this::stop),
        Route.post("/page/reset", Access.OPERATOR, this::reset),
        Route.post(
            "/page/acknowledge", Access.OPERATOR, remarks.runs(request -> remark(request, true))),
        Route.post(
            "/page/comment", Access.OPERATOR, remarks.runs(request -> remark(request, false))));
  }

  private CompletableFuture<Response> stop(PageRequest request) {
    return request
        .session()
        .ask(request.drive().control()::stop)
        .thenApply(
            outcome ->
                answer(
                    outcome.status(),
                    "The drive has obeyed the stop.",
                    switch (outcome.status()) {
                      case NOT_WRITABLE, OUT_OF_SERVICE, ACCESS_DENIED ->
                          "The stop was not sent, since the bridge may not write to this drive. Stop it at the machine.";
                      case CONFIGURATION_ERROR ->
                          "The drive is doubted, so its motor may still be running. The stop is kept until the drive fits or is confirmed. Stop it at the machine.";
                      case INVALID_STATE ->
                          "The drive has not obeyed the stop, and may take its run command from its keypad or terminals. The stop is kept while the motor runs. Stop it at the machine.";
                      case NO_COMMUNICATION, TIMEOUT ->
                          "The drive has not confirmed the stop, so its motor may still be running. The bridge keeps trying. Stop it at the machine.";
                      default ->
                          "The stop has failed, so the motor may still be running. Stop it at the machine.";
                    }));
  }

  private CompletableFuture<Response> reset(PageRequest request) {
    return request
        .session()
        .ask(request.drive().control()::resetFault)
        .thenApply(
            outcome ->
                answer(
                    outcome.status(),
                    "The drive has taken the reset.",
                    switch (outcome.status()) {
                      case LOCKED ->
                          "A PLC or another client has the drive to itself. Reset it there, or at its keypad.";
                      case NOT_WRITABLE, OUT_OF_SERVICE, ACCESS_DENIED ->
                          "The bridge may not write to this drive. Reset it at its keypad.";
                      case CONFIGURATION_ERROR, INVALID_STATE ->
                          "The reset was not sent. The drive has just been reset, is doubted, or takes its run command from its keypad or terminals, so that a reset might start it. Reset it at its keypad.";
                      case TIMEOUT ->
                          "The drive has not answered, so it may or may not have been reset.";
                      default -> "The reset was not sent. Try again once the drive answers.";
                    }));
  }

  private static Response answer(Status status, String done, String failed) {
    return status == Status.GOOD ? Response.text(200, done) : Response.text(409, failed);
  }

  /** The event's id says which occurrence the person has seen. */
  private Response remark(PageRequest request, boolean acknowledges) {
    String drive = request.drive().settings().name();
    Alarm alarm = request.choice("alarm", List.of(Alarm.values()));
    byte[] event = request.bytes("event");
    String text = request.text("comment").strip();
    var comment = new Comment(text, "");
    Alarms.Answer answer =
        request
            .session()
            .ask(
                caller ->
                    CompletableFuture.completedFuture(
                        acknowledges
                            ? alarms.acknowledge(caller, drive, alarm, event, comment)
                            : alarms.comment(caller, drive, alarm, event, comment)))
            .join();
    Status status = answer == Alarms.Answer.DONE ? Status.GOOD : Status.INVALID_STATE;
    request
        .session()
        .audit(
            AuditKind.ALARM,
            drive,
            "Alarms." + alarm.label() + (acknowledges ? ".Acknowledge" : ".AddComment"),
            status,
            text);
    return answer(
        status,
        acknowledges ? "The alarm is acknowledged." : "The comment is kept.",
        switch (answer) {
          case UNKNOWN_EVENT -> "The alarm has been raised again meanwhile. Look at it first.";
          case ALREADY_ACKNOWLEDGED -> "Someone has acknowledged it already.";
          case COMMENT_TOO_LONG, NO_COMMENT ->
              "A comment has 1 to " + Comment.LONGEST + " characters.";
          default -> "That alarm is disabled, or is no longer there for you.";
        });
  }
}
