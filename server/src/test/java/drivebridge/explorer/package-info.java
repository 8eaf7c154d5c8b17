/**
 * {@code Explorer} searches the states of the machine that ships, breadth first. Any move may come
 * at any step: a write that is acknowledged, refused, unheard or done with its reply lost; a status
 * word that lags; the keypad, a lost drive, a slow disk and a crash. Time is reduced to which
 * deadlines have passed. A plant adds some of these topics: a second client, locks, a PLC, jogs,
 * trips, the terminals, a base block, recipes, reloads, replacements, and doubts with strangers in
 * the drive's place. All of them at once would be too many states, so {@code ExplorerIT} takes each
 * in one or more of ten plants, and {@code bin/release-check explorer} takes larger mixtures.
 *
 * <p>{@code Play} holds each move to the promises, from what the drive really does. From each state
 * in which a stop is owed, it also checks that a sound line gets it done. A failure prints its
 * shortest story.
 */
package drivebridge.explorer;
