package aca.bench.internal.kalgin;

import aca.bench.internal.ranks.Crew;
import aca.bench.internal.suite.Bench;
import aca.bench.internal.suite.Figure;
import aca.bench.internal.suite.Goal;
import aca.bench.internal.suite.Section;
import aca.bench.internal.suite.Suite;
import aca.bench.internal.work.Case;
import aca.bench.internal.work.Reading;
import aca.bench.internal.work.Task;
import aca.bench.internal.work.Turns;
import aca.reports.internal.Plot;
import java.util.ArrayList;
import java.util.List;

/** The experiment of Kalgin's section 5, beside the formula of its section 4. */
public final class PaperSuite implements Suite {
  private static final double PAPERS_EFFICIENCY = 0.75;

  @Override
  public String name() {
    return "paper";
  }

  @Override
  public String title() {
    return "The paper's experiment";
  }

  @Override
  public boolean spansRanks() {
    return true;
  }

  /** A = τ|D| / (τ|D| + T_send|B|), with both costs in one unit. */
  static Figure formula(Figure tau, double domainSites, Figure send, double sends) {
    return send.over(tau).times(sends / domainSites).plus(Figure.counted(1)).inverse();
  }

  /** Many small messages between two ranks. */
  static Case messages(Bench bench) {
    return Case.of(Task.MESSAGES, "1").ranks(2).updates(bench.mode().pick(10, 500, 2000));
  }

  @Override
  public void run(Bench bench, Section section) {
    Case paper = Sizes.large(bench.mode());
    List<Integer> counts = Sizes.workers(bench.mode(), Math.max(Sizes.cores(), Crew.most()));
    if (!counts.isEmpty()) {
      section.text(
          """
          Kalgin cuts 32768x2048 sites into a stripe for each of p processors, and reports an efficiency
          T1/(p·Tp) of about 75%%. With p = 1 the lattice is uncut and fits the caches worse than its
          stripes do, so the efficiency can pass 1. The last column takes that away: its T1 is for
          one thread on the same p stripes. The lattice here has %s sites.
          """
              .formatted(paper.size()));
      Tables tables = new Tables(section);
      counts.forEach(count -> tables.measure(bench, paper, count));
      tables.plot(counts.get(counts.size() - 1));
    }
    if (Crew.most() < 2) {
      section.missing("The paper's experiment on ranks", Crew.whyAlone());
    }
  }

  /** The section's two tables and its plot, which get a row for each number of workers. */
  private static final class Tables {
    private final Section section;
    private final Section.Table measured;
    private final Section.Table predicted;
    private final Curve threads = new Curve("threads");
    private final Curve ranks = new Curve("ranks");
    private final Curve formula = new Curve("the paper's formula");

    Tables(Section section) {
      this.section = section;
      measured =
          section.table(
              "workers", "p", "billion updates a second", "efficiency", "on the same stripes");
      section.text(
          """
          The paper's formula is A = τ|D| / (τ|D| + T_send|B|), for a stripe of |D| sites whose |B| boundary
          sites, two columns, each cost a message. Here τ is one thread's time for an update on the
          same stripes, and T_send a small message's in a row of them. The engine gathers states
          into far fewer messages; the last column puts their number in the place of |B|. %s
          """
              .formatted(Crew.description()));
      predicted =
          section.table(
              "ranks",
              "τ (ns)",
              "T_send (ns)",
              "A",
              "messages of a rank in an iteration",
              "A with those");
    }

    void measure(Bench bench, Case paper, int p) {
      Case uncut = paper.domain(paper.size());
      Case stripes = paper.domain(Sizes.stripe(paper, p));
      Case onThreads = stripes.threads(p);
      Case onRanks = stripes.ranks(p);
      List<Case> cases = new ArrayList<>(List.of(uncut, stripes));
      cases.addAll(p <= Sizes.cores() ? List.of(onThreads) : List.of());
      cases.addAll(p <= Crew.most() ? List.of(onRanks, messages(bench)) : List.of());
      Turns turns = Turns.of(bench, bench.mode().pick(2, 3, 3), cases);
      for (Case each : List.of(onThreads, onRanks).stream().filter(cases::contains).toList()) {
        boolean isRanks = each.equals(onRanks);
        String kind = isRanks ? "ranks" : "threads";
        Figure efficiency = turns.speedUp(each, uncut).times(1.0 / p);
        measured.row(
            kind,
            p,
            turns.time(each).mean().inverse(),
            (isRanks ? ranks : threads).add(p, efficiency),
            turns.speedUp(each, stripes).times(1.0 / p));
        section.target(
            "Efficiency T1/(p·Tp) of %d %s on %s in stripes".formatted(p, kind, paper.size()),
            efficiency,
            Goal.atLeast(PAPERS_EFFICIENCY));
      }
      if (cases.contains(onRanks)) {
        Figure tau = turns.time(stripes).mean();
        Figure send = turns.read(messages(bench), Reading.SEND).mean();
        Figure sent = turns.read(onRanks, Reading.MESSAGES).mean().times(1.0 / p);
        double sites = (double) paper.cells() / p;
        double boundary = 2.0 * Case.sides(paper.size())[1];
        Figure papers = formula.add(p, formula(tau, sites, send, boundary));
        predicted.row(p, tau, send, papers, sent, formula(tau, sites, send.times(sent), 1));
      }
    }

    void plot(int most) {
      Plot plot = new Plot("Ising in stripes", "workers", "efficiency").fromZero();
      List.of(threads, ranks, formula).forEach(curve -> curve.drawOn(plot));
      double[] level = {PAPERS_EFFICIENCY, PAPERS_EFFICIENCY};
      section.plot("efficiency", plot.guide("the paper's 75%", new double[] {1, most + 1}, level));
    }
  }
}
