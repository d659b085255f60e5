package aca.engine;

import aca.engine.internal.model.ModelDefinition;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * A lattice, its states and the processes that change them, as docs/model-reference.md describes.
 * It is immutable. Whatever is wrong with a model is thrown as an {@link
 * aca.common.InputException}: its syntax here, and what depends on parameters and lattice size when
 * a simulation starts.
 */
public final class Model {
  private final ModelDefinition definition;

  private Model(ModelDefinition definition) {
    this.definition = definition;
  }

  public static List<String> builtInNames() {
    return ModelDefinition.BUILT_IN;
  }

  public static Model builtIn(String name) {
    return new Model(ModelDefinition.builtIn(name));
  }

  public static Model read(Path file) {
    return new Model(ModelDefinition.read(file));
  }

  /** The built-in model of this name, or else the file. */
  public static Model load(String nameOrPath) {
    return new Model(ModelDefinition.load(nameOrPath));
  }

  /** A model from the text of a model file. */
  public static Model parse(String text) {
    return parse(text, "model");
  }

  /** A model from text, with what error messages should call its file. */
  public static Model parse(String text, String source) {
    return new Model(ModelDefinition.parse(text, source));
  }

  /** Starts a model that is put together in code. */
  public static ModelBuilder builder(String name) {
    return new ModelBuilder(name);
  }

  public String name() {
    return definition.name();
  }

  public String description() {
    return definition.description();
  }

  /** The parameters and their default values, in the file's order. */
  public Map<String, Double> parameters() {
    return definition.defaults();
  }

  /** A model file that gives this model again. */
  public String text() {
    return definition.text();
  }

  /** What error messages call the model's file. */
  public String source() {
    return definition.source();
  }

  ModelDefinition definition() {
    return definition;
  }
}
