package aca.devs.internal.rules;

import aca.devs.internal.text.Place;

/**
 * One parsed rule.
 *
 * @param action sets the delay, then the variables, then the results, which is CD++'s order
 * @param random whether the condition draws a number
 * @param results how many values the action sets
 * @param tokens the rule's length
 */
record Rule(Place place, Expr condition, Expr action, boolean random, int results, int tokens) {}
