package aca.engine.internal.exchange;

/** What ranks have sent each other to run their updates. */
public record Traffic(long messages, long states, long bytes) {}
