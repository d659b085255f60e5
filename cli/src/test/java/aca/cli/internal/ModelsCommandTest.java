package aca.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import aca.common.testing.Needs;
import aca.engine.Model;
import org.junit.jupiter.api.Test;

class ModelsCommandTest {
  @Test
  void listsFilesAndAgentModelsOneToALine() {
    assertThat(Aca.run("models").out().lines().map(line -> line.split(" ")[0]))
        .containsAll(Model.builtInNames())
        .contains("wator", "lyme");
    assertThat(Aca.run("models", "--json").json().at("/models/0/parameters/J").asDouble())
        .isEqualTo(1);
  }

  @Test
  void printsAModelsFileAsItIs() {
    assertThat(Needs.root().resolve("models/zgb.toml")).hasContent(Aca.run("models", "zgb").out());
  }

  @Test
  void refusesANameThatHasNoFile() {
    Aca.run("models", "zbg").assertRefused("did you mean 'zgb'?");
    Aca.run("models", "wator").assertRefused("agent model");
  }
}
