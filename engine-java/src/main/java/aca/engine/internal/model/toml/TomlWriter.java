package aca.engine.internal.model.toml;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.tomlj.Toml;

/** Writes maps of text, numbers, flags, lists and maps as TOML, each key on a line of its own. */
public final class TomlWriter {
  private final StringBuilder text = new StringBuilder();

  public TomlWriter(Map<String, Object> top) {
    append(top);
  }

  /** Adds a table under a header such as {@code [define]}, unless it is empty. */
  public TomlWriter table(String header, Map<String, Object> keys) {
    if (!keys.isEmpty()) {
      text.append('\n').append(header).append('\n');
      append(keys);
    }
    return this;
  }

  private void append(Map<String, Object> keys) {
    keys.entrySet().forEach(entry -> text.append(pair(entry)).append('\n'));
  }

  private static String pair(Map.Entry<?, ?> entry) {
    String key = entry.getKey().toString();
    return (key.matches("[A-Za-z0-9_-]+") ? key : value(key)) + " = " + value(entry.getValue());
  }

  private static String value(Object value) {
    if (value instanceof String string) {
      return "\"" + Toml.tomlEscape(string) + "\"";
    } else if (value instanceof List<?> list) {
      return list.stream().map(TomlWriter::value).collect(Collectors.joining(", ", "[", "]"));
    } else if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(TomlWriter::pair)
          .collect(Collectors.joining(", ", "{ ", " }"));
    } else if (value instanceof Double number) {
      return NumberOutput.toString(number, true).replace("NaN", "nan").replace("Infinity", "inf");
    }
    return value.toString();
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
