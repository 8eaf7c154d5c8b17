package drivebridge.gateway.control;

/**
 * What a drive's stop needs of the line. It is all that the scheduler knows of the rules.
 *
 * @param urgent whether the stop is to be sent ahead of everything
 * @param tries how many of its first tries it has had
 * @param repeatAt when a kept stop is due again
 * @param pollAt when a poll is due, to show what the stop has done
 * @param unheard whether it is still to be sent, and the drive has not even refused it
 */
public record Need(boolean urgent, int tries, long repeatAt, long pollAt, boolean unheard) {}
