package aca.engine.internal.model;

/**
 * What susceptibility, specific heat and the Binder cumulant are made from.
 *
 * @param order an index into the observables' names, as is energy
 */
public record Thermodynamics(int order, int energy, double temperature) {}
