package aca.sync;

import java.util.List;

/**
 * The messages from a part to other parts during the steps. Without lookahead it sends one over
 * each edge and corner after each process, which is {@code sent + avoided} in all.
 *
 * @param changed those sent that held a changed cell; the others only renewed a promise
 */
public record Borders(long sent, long avoided, long changed) {
  public static Borders total(List<Borders> parts) {
    return new Borders(
        parts.stream().mapToLong(Borders::sent).sum(),
        parts.stream().mapToLong(Borders::avoided).sum(),
        parts.stream().mapToLong(Borders::changed).sum());
  }
}
