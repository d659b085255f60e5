package aca.events;

/**
 * Totals over all workers. {@code committed} and {@code cancelled} belong to the history; the rest
 * depend on how the workers happened to be scheduled.
 *
 * @param rolledBack events that were run and then undone
 * @param cancelled pending events that committed events retracted
 * @param cancellationsUndone retractions that were themselves rolled back
 */
public record EventCounts(
    long committed,
    long rolledBack,
    long antimessages,
    long cancelled,
    long cancellationsUndone,
    long migratedColumns) {}
