package aca.devs;

/**
 * A value that enters or leaves an atomic model.
 *
 * @param port in lower case
 * @param value NaN for the undefined value, which model files write as {@code ?}
 */
public record PortValue(String port, double value) {}
