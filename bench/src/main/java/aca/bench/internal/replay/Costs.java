package aca.bench.internal.replay;

/**
 * What a rank's work and messages take, in nanoseconds.
 *
 * @param plan for drawing, over each of its own updates
 * @param update for running one
 * @param send how long a message keeps its sender busy
 * @param latency from the start of a send until the receiver can use an empty message
 * @param transfer for each state in it, which is a byte
 */
public record Costs(double plan, double update, double send, double latency, double transfer) {}
