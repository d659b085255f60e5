package aca.devs.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import aca.common.InputException;
import aca.devs.internal.model.Model;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

/** Tests that write model files of their own. */
abstract class ModelCase {
  @TempDir Path folder;

  /**
   * One row of cells named m, in which each sees its two neighbours. As in CD++, the first of two
   * clauses counts, so {@code clauses} override those below. With one line of them, the first rule
   * is on line 13.
   */
  static String row(int cells, String clauses, String rules) {
    return """
        [top] components : m
        [m]
        %s
        type : cell
        dim : (1,%d)
        delay : transport
        defaultDelayTime : 7
        border : nowrapped
        neighbors : (0,-1) (0,0) (0,1)
        initialValue : 0
        localTransition : r
        [r]
        %s
        """
        .formatted(clauses, cells, rules);
  }

  Path write(String name, String text) {
    try {
      return Files.writeString(folder.resolve(name), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Model read(String text) {
    return Model.read(write("m.ma", text), null);
  }

  Model read(String text, String events) {
    return Model.read(write("m.ma", text), write("m.ev", events));
  }

  /** The one line of an error that is the input's fault, without the folder's name. */
  String refusal(Executable action) {
    String message = String.valueOf(assertThrows(InputException.class, action).getMessage());
    assertThat(message).hasLineCount(1);
    return message.replace(folder + folder.getFileSystem().getSeparator(), "");
  }
}
