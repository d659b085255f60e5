package aca.devs.internal;

import static org.assertj.core.api.Assertions.assertThat;

import aca.common.InputException;
import aca.devs.internal.model.Model;
import aca.devs.internal.run.Settings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Damaged files either run, or are refused with a file and a line. */
class FuzzTest extends ModelCase {
  private static final String MODEL =
      """
      #include(m.inc)
      [top] components : box g@Generator q@Queue  in : in  out : out
      link : in in@box  link : out@g in@q  link : out@q in@box  link : out@box out
      [box] components : m  in : in  out : out  link : in in@m  link : out@m out
      [g] distribution : normal  mean : 0.01  deviation : 0.001
      [q] preparation : 00:00:00:002
      [m] type : cell  dim : (3,4)  delay : inertial  defaultDelayTime : 3  border : wrapped
      neighbors : m(0,0) m(0,1) m(-1,0)  initialValue : 0  initialMapValue : m.map
      initialRow : 1 1 2 ? 4  initialRowValue : 0 01?2  initialCellsValue : m.val
      stateVariables : n  stateValues : 1  neighborPorts : p
      in : in  out : out  link : in in@m(1,1)  link : s@m(1,1) out
      localTransition : r  zone : z { (0,0)..(1,2) (2,3) }  portInTransition : in@m(1,1) p
      [r] rule : { #macro(sum) / 2 } 5 { not isUndefined((0,1)) and random < 0.9 } % note
      rule : ? { 1 + cellPos(1) } { t }
      [z] rule : { ~p := if(trueCount > 1, $n, (0,1)~p); } { $n := $n + 1; } 4 { t }
      [p] rule : { portValue(thisPort) + send(s, time) } 2 { portValue(in) != 1 } else : r
      """;

  private static final List<String> STRANGERS =
      List.of(
          "",
          "-1",
          "0",
          "99999999999",
          "1e999",
          "?",
          "(",
          ")",
          "{",
          "}",
          "[",
          "]",
          ":",
          ",",
          "@",
          "#",
          "%",
          "..",
          "\n",
          "é",
          "$",
          "~",
          ";",
          "top",
          "inf",
          "\\",
          "/",
          "#include(m.ma)",
          "-2147483648",
          "2147483647");

  @Test
  void damagedFilesRunOrAreRefused() {
    fuzz(1, 1500);
  }

  @Test
  @Tag("long")
  void manyDamagedFilesRunOrAreRefused() {
    fuzz(2, 10_000);
  }

  private void fuzz(long seed, int cases) {
    Map<String, String> files = new LinkedHashMap<>();
    files.put("m.ma", MODEL);
    files.put("m.inc", "#BeginMacro(sum)\n((0,1) + (-1,0))\n#EndMacro\n");
    files.put("m.val", "(0,0) = 1.5\n(2,3) = ?\n");
    files.put("m.map", "1\n0\n2\n".repeat(4));
    files.put("m.ev", "00:00:00:004 in 1\n00:00:00:009 in 2\n");
    files.forEach(this::write);
    List<String> names = List.copyOf(files.keySet());
    Random random = new Random(seed);
    int ran = 0;
    for (int i = 0; i < cases; i++) {
      String name = names.get(Math.max(0, random.nextInt(12) - 7));
      String whole = files.getOrDefault(name, "");
      String damaged = damage(whole, random);
      write(name, damaged);
      ran += runs(damaged) ? 1 : 0;
      write(name, whole);
    }
    assertThat(ran).as("cases that ran").isBetween(cases / 20, cases * 9 / 10);
  }

  private boolean runs(String damaged) {
    try {
      Model model = Model.read(folder.resolve("m.ma"), folder.resolve("m.ev"));
      Run.of(model, 30, new Settings(1, 0, 1, 100, false), 1);
      return true;
    } catch (InputException e) {
      assertThat(e.getMessage()).as(damaged).matches(".*m\\.\\w+:\\d+: .*");
      return false;
    } catch (RuntimeException e) {
      throw new AssertionError(damaged, e);
    }
  }

  private static String damage(String text, Random random) {
    List<String> pieces = new ArrayList<>(List.of(text.split("(?<=\\W)|(?=\\W)", -1)));
    for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
      int at = random.nextInt(pieces.size());
      String stranger = STRANGERS.get(random.nextInt(STRANGERS.size()));
      switch (random.nextInt(7)) {
        case 0 -> pieces.subList(at + 1, pieces.size()).clear();
        case 1, 2 -> pieces.set(at, pieces.get(random.nextInt(pieces.size())));
        case 3 -> pieces.add(at, stranger);
        default -> pieces.set(at, stranger);
      }
    }
    return String.join("", pieces);
  }
}
