package aca.engine.internal.stats;

/**
 * What turns fluctuations into specific heat, susceptibility and Binder cumulant.
 *
 * @param order the place of the order parameter among the observables, likewise the energy's
 * @param temperature NaN if it changes during the run, which leaves only the Binder cumulant
 */
public record Thermal(int order, int energy, double temperature, long sites) {}
