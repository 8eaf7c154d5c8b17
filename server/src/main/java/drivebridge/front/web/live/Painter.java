package drivebridge.front.web.live;

import static drivebridge.support.time.Clock.millis;

import drivebridge.front.web.http.Access;
import drivebridge.front.web.http.Peer;
import drivebridge.front.web.login.PageSession;
import drivebridge.front.web.login.PageSessions;
import drivebridge.front.web.work.Jobs;
import drivebridge.gateway.ServedDrive;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.gateway.snapshot.DriveSnapshot;
import drivebridge.gateway.traffic.TrafficLog;
import drivebridge.gateway.traffic.Wording;
import drivebridge.records.history.History;
import drivebridge.support.notice.Notice;
import drivebridge.support.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts what a browser has in view on its {@link Screen}. For one thread. */
public final class Painter {
  private static final long SLOW = millis(1000);

  /** {@code trips} changes when a record of a trip does. */
  private record Plant(
      boolean history,
      @Nullable String historyPaused,
      @Nullable Long historyFrom,
      List<String> notices,
      @Nullable FeedView feed,
      long trips) {}

  /**
   * @param possible whether this connection may carry a login
   * @param httpsPort where another may; 0 if nowhere
   */
  private record Login(boolean possible, int httpsPort, boolean hasUsers) {}

  /** {@code may} includes what the user may do to the drive that is open. */
  private record Person(String name, String rights, List<Access> may) {}

  private final PageSources sources;
  private final PageSessions sessions;
  private final Jobs jobs;
  private final IntSupplier httpsPort;
  private final Clock clock;
  private @Nullable Overview overview;
  private long overviewAt;

  public Painter(
      PageSources sources, PageSessions sessions, Jobs jobs, IntSupplier httpsPort, Clock clock) {
    this.sources = sources;
    this.sessions = sessions;
    this.jobs = jobs;
    this.httpsPort = httpsPort;
    this.clock = clock;
  }

  /** {@code all}: whether what changes seldom, or costs more, is worked out again too. */
  void paint(Screen screen, Wish wish, Peer peer, boolean all) {
    PageSession session = peer.session(sessions, wish.token());
    ServedDrive drive =
        wish.drive() == null ? null : sources.drives().named(wish.drive()).orElse(null);
    screen.put("plant", all, this::plant);
    screen.put("login", new Login(peer.confidential(), httpsPort.getAsInt(), sessions.hasUsers()));
    if (session != null) {
      person(screen, session, drive);
    } else if (!wish.token().isEmpty()) {
      screen.put("ended:" + wish.token(), true);
    }
    if (wish.search() != null) {
      list(screen, wish.search(), wish.cards(), all);
    }
    if (drive != null) {
      drive(screen, drive, wish.part(), session != null, all);
    } else if (wish.drive() != null) {
      screen.put("missing:" + wish.drive(), true);
    }
  }

  private Plant plant() {
    var history = Optional.ofNullable(sources.history());
    return new Plant(
        history.isPresent(),
        history.map(History::pausedBecause).orElse(null),
        history.map(History::oldest).map(Instant::toEpochMilli).orElse(null),
        sources.notices().get().stream().map(Notice::text).toList(),
        FeedView.of(sources.feed()),
        sources.trips().writes());
  }

  private void person(Screen screen, PageSession session, @Nullable ServedDrive drive) {
    DriveSettings open = drive == null ? null : drive.settings();
    session
        .rights()
        .ifPresent(
            rights ->
                screen.put(
                    "person",
                    new Person(
                        session.controller().user(),
                        rights.toString(),
                        Stream.of(Access.values())
                            .filter(access -> access.allows(rights, open))
                            .toList())));
    jobs.of(session)
        .ifPresent(
            job -> {
              screen.put("job", job.view());
              screen.put("jobLines", job.lines());
            });
  }

  private void list(Screen screen, String search, List<String> cards, boolean all) {
    long now = clock.nanos();
    if (overview == null || now - overviewAt >= SLOW) {
      overview = new Overview(sources.drives().all(), sources.alarms(), now);
      overviewAt = now;
    }
    screen.put("counts", overview.counts);
    screen.put("groups", overview.groups(search));
    for (String name : cards) {
      overview
          .named(name)
          .ifPresent(
              drive -> {
                screen.put("label:" + name, all, () -> DriveViews.label(drive));
                screen.put(
                    "card:" + name,
                    all,
                    () ->
                        DriveViews.card(
                            drive,
                            Standing.of(drive, sources.alarms(), now),
                            DriveViews.AT_A_GLANCE::contains));
              });
    }
  }

  /** Each key has the drive's name, so nothing can be shown under another's. */
  private void drive(
      Screen screen, ServedDrive drive, Wish.Part part, boolean loggedIn, boolean all) {
    String name = drive.settings().name();
    DriveSnapshot now = drive.snapshot();
    screen.put("label:" + name, DriveViews.label(drive));
    screen.put(
        "head:" + name,
        DriveViews.card(drive, Standing.of(drive, sources.alarms(), clock.nanos()), any -> true));
    screen.put("controller:" + name, DriveViews.controller(drive));
    screen.put("needs:" + name, DriveViews.needs(now));
    screen.put("record:" + name, loggedIn ? sources.parameters().nextVersion(drive) : null);
    switch (part) {
      case ALARMS -> {
        screen.put(
            "alarms:" + name,
            sources.alarms().retained(name).stream()
                .map(open -> DriveViews.alarm(loggedIn ? open : open.forAnyone()))
                .toList());
        screen.put("cycle:" + name, DriveViews.cycleMs(now));
      }
      case WORDS -> {
        screen.put("words:" + name, DecodedWords.of(now));
        screen.put(
            "facts:" + name, all, () -> DriveViews.facts(drive, sources.counters().of(drive)));
      }
      case ALL_FRAMES, NOTABLE_FRAMES -> {
        var wording = new Wording(loggedIn, now.scalesGiven());
        List<String> keys = new ArrayList<>();
        for (TrafficLog.Frame frame : drive.traffic().frames(part == Wish.Part.ALL_FRAMES)) {
          // A drive that a reload has made anew counts its frames from 1 again.
          String key =
              (loggedIn ? "" : "masked ")
                  + frame.number()
                  + " "
                  + frame.time().toEpochMilli()
                  + " "
                  + name;
          screen.put("frame:" + key, false, () -> DriveViews.frame(frame, wording));
          keys.add(key);
        }
        screen.put("frames:" + name, keys);
      }
      case NONE -> {}
    }
  }
}
