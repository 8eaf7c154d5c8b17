/**
 * The fault campaign: random schedules against the real gateway, judged by a referee.
 *
 * <p>A seed chooses two lines (serial or through a device server), two or three drives of any
 * family, among them an exported one that is loaded as a user's, their settings, and 7 s of events.
 * Then come at least 5 s of calm.
 *
 * <ul>
 *   <li>Two clients send batched and overlapping requests: starts, jogs, stops, trips, base blocks,
 *       locks, recipes and restores. Their network holds requests up, their clocks step or are
 *       empty, and their sessions end.
 *   <li>An observer reads unknown addresses. A PLC of either profile runs its drive by words or
 *       through PKW, goes to STOP or leaves the bus. Its line may repeat the words.
 *   <li>Drives meet the keypad, their terminals, trips, power cycles, their own time-out and a run
 *       source that moves. Lines meet faults, gateways' exceptions, and a port that is unplugged or
 *       hangs.
 *   <li>For a while, a drive of another family, model or make answers in a drive's place.
 *   <li>The disk stalls or fails, and the bridge shuts down or crashes.
 *   <li>Every second seed also reloads, plainly or with {@code --stop} or {@code --force}. Drives
 *       are replaced, removed, added and made read-only, names and units change places, and a line
 *       changes its pace.
 *   <li>In every third seed, each drive has an approved set of parameters, which is reread.
 *   <li>Every fifth seed also publishes Sparkplug to a broker in memory, over a link that is cut,
 *       frozen or slow. That feed has no replay, and it outlasts the restarts.
 * </ul>
 *
 * <p>It runs the real gateway, journal, master and DP slave. After each step a {@code Referee},
 * which sees only what was asked and answered and what crossed the wire, checks that:
 *
 * <ul>
 *   <li>no motor starts without a client's open request from the last 5 s or a PLC's unused edge,
 *       behind a failed write, or on half a recipe;
 *   <li>an accepted stop or a lost controller stops the motor within 4.5 s of a sound line, across
 *       restarts and reloads too, and no stop is called done before that;
 *   <li>a stop is on a sound line within 0.3 s, whatever the other line and the disk do;
 *   <li>no motor is stopped without a cause that the rules name;
 *   <li>the last accepted setpoint and direction are the ones in force;
 *   <li>a recipe ends whole or put back, and one that was called Good is not undone;
 *   <li>a Good value is one that the drive gave, at the time that it carries;
 *   <li>no parameter is written twice for one request, and nothing to a read-only drive;
 *   <li>a stranger gets nothing but a stop, shows no value and is not stopped by a read, and the
 *       right drive is never doubted;
 *   <li>no frame for a new drive is taken by a neighbour, stops it or may trip it, and the new
 *       drive is not started before it has its parameters;
 *   <li>no reload takes a motor from its controller or drops its stop;
 *   <li>a consumer of the feed sees no gap in the sequence, and has the bridge's state, fault code
 *       and output frequency, Good or not, while the link is sound.
 * </ul>
 *
 * <p>It excuses these:
 *
 * <ul>
 *   <li>a crash within two disk writes of a stop, a start or a hand-off, or a restart while the
 *       disk fails (a stop must not wait for the disk, and a command and its record cannot be one
 *       step).
 *   <li>a restart within 1.3 s of a PKW write (a PLC that cycles through its writes would wear the
 *       disk out if each were stored at once).
 *   <li>a crash during the first try of a PLC's own stop (the PLC's word still says stop when it
 *       returns, and otherwise its grace ends).
 *   <li>the keypad or the run source acts between a poll and the request straight after it (no
 *       master can know. It matters for a reset, also of a block that a fault hides, and for a jog
 *       that becomes a run).
 *   <li>a refused request, or a stop for a motor at rest, meets a motor that its terminals have
 *       started since the last poll (no master can know).
 *   <li>a direction from a client or through PKW reaches a drive whose run source is away, or which
 *       has a fault (it is a single command, and to repeat it later would be stale).
 *   <li>a stop for a drive of another make before it has answered a poll, or one that waits for the
 *       check of a drive that the bridge has not started (no master can know which drive it is. Nor
 *       is a drive swapped without a loss).
 *   <li>a frame for a new drive meets a neighbour that is not configured, and has never fitted (no
 *       master can know of it).
 *   <li>the stop for a start whose reply a hanging port has held (no master can know that the start
 *       was not held instead).
 *   <li>half a recipe in a drive that has died (nothing can be written to it).
 *   <li>several clients have a start open, and only some are lost (the wire does not say whose word
 *       it was. The explorer knows, and checks this).
 *   <li>frames that no master could tell from a true reply, and delays that no server could tell
 *       from a clock's step (they are not generated).
 * </ul>
 *
 * <p>A failure prints its seed and its story; make each finding a test of its own, since a seed's
 * story changes with the schedule.
 */
package drivebridge.campaign;
