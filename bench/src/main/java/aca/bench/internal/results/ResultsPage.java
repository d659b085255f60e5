package aca.bench.internal.results;

import aca.bench.internal.results.Measured.Entry;
import aca.bench.internal.results.Measured.Occasion;
import aca.bench.internal.suite.Mode;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;

/** The page: targets first, then the machines, then a section for each suite. */
final class ResultsPage {
  static final String OPENING = "# Results\n\nWritten by `aca bench`.";

  private final List<Measured> sections;
  private final List<Map<String, String>> machines;
  private final Predicate<String> hasFile;
  private final StringBuilder page = new StringBuilder(OPENING);

  private ResultsPage(List<Measured> sections, Predicate<String> hasFile) {
    this.sections = sections;
    this.hasFile = hasFile;
    machines = sections.stream().map(section -> section.occasion().machine()).distinct().toList();
  }

  /** Links only to files that the folder has. */
  static String of(List<Measured> sections, Predicate<String> hasFile) {
    ResultsPage writer = new ResultsPage(sections, hasFile);
    writer.targets();
    writer.machines();
    sections.forEach(writer::section);
    return writer.page.toString();
  }

  private void targets() {
    page.append(
        """
         After ± stands one standard error; a figure without one is a count.
        "The in-cache loop" is the textbook Metropolis loop on 128×128 sites, timed in turn with
        whatever is compared with it. All figures are also in [figures.csv](figures.csv).

        ## Targets
        """);
    if (sections.stream().anyMatch(ResultsPage::onlyTried)) {
      page.append("\n**Sections in mode moment were only tried. Their figures mean nothing.**\n");
    }
    if (machines.stream().anyMatch(Machine::lacksC)) {
      page.append("\n**The loop could not be run in C, and its Java twin stood in; see below.**\n");
    }
    page.append(Markdown.heading("target", "goal", "measured", "verdict", "suite"));
    for (Measured section : sections) {
      for (Entry target : section.targets()) {
        String verdict = onlyTried(section) ? "only tried" : target.verdict();
        String goal = String.valueOf(target.goal());
        row(section, Markdown.row(target.name(), goal, target.figure(), verdict));
      }
      section.missing().forEach(what -> row(section, Markdown.row(what, "", "", "not measured")));
      if (section.failure() != null) {
        row(section, Markdown.row(section.title(), "", "", "the suite failed"));
      }
    }
  }

  private static boolean onlyTried(Measured section) {
    return section.occasion().mode().equalsIgnoreCase(Mode.MOMENT.name());
  }

  private void row(Measured section, String cells) {
    String anchor =
        section.title().toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\d -]", "").replace(' ', '-');
    page.append(cells.strip()).append(" [%s](#%s) |\n".formatted(section.suite(), anchor));
  }

  private void machines() {
    page.append("\n## Hardware and software\n");
    for (Map<String, String> machine : machines) {
      page.append(Markdown.heading(name(machine), ""));
      machine.forEach((part, value) -> page.append(Markdown.row(part, value)));
    }
  }

  private String name(Map<String, String> machine) {
    return machines.size() == 1 ? "this machine" : "machine " + (machines.indexOf(machine) + 1);
  }

  private void section(Measured section) {
    Occasion occasion = section.occasion();
    String raw = ResultsFolder.rawFile(section.suite());
    page.append("\n## ").append(section.title()).append("\n\n");
    page.append(
        "Measured %s on %s, in mode %s, in %d s%s:\n\n    %s\n"
            .formatted(
                occasion.started(),
                name(occasion.machine()),
                occasion.mode(),
                occasion.seconds(),
                hasFile.test(raw) ? " ([JMH's results](" + raw + "))" : "",
                occasion.command().replaceAll("\\p{Cntrl}", " ")));
    page.append(withoutLostPictures(section.markdown()));
    if (section.failure() != null) {
      page.append("\n**The suite failed:** ").append(Markdown.plain(section.failure()) + "\n");
    }
  }

  private String withoutLostPictures(String markdown) {
    return Draft.PICTURE
        .matcher(markdown)
        .replaceAll(picture -> hasFile.test(picture.group(1)) ? "$0" : "");
  }
}
