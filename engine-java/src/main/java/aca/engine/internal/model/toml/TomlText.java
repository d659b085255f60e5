package aca.engine.internal.model.toml;

import aca.common.InputException;
import aca.common.internal.IoErrors;
import aca.engine.internal.model.expression.Place;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.tomlj.Toml;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;

/** From a file's bytes to its top table. */
public final class TomlText {
  public static final int MAX_BYTES = 1 << 20;

  private TomlText() {}

  /** The text of a file in UTF-8, or in UTF-16 with a byte-order mark. */
  public static String read(Path file) {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(MAX_BYTES + 1);
    } catch (IOException e) {
      throw new InputException("cannot read " + file + ": " + IoErrors.describe(e));
    }
    requireSmall(bytes.length, file.toString());
    int mark = bytes.length < 2 ? 0 : ByteBuffer.wrap(bytes).getChar();
    Charset charset =
        mark == 0xFEFF || mark == 0xFFFE ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8;
    CharBuffer text = CharBuffer.allocate(bytes.length);
    boolean failed = charset.newDecoder().decode(ByteBuffer.wrap(bytes), text, true).isError();
    text.flip();
    if (failed) {
      long line = 1 + text.chars().filter(character -> character == '\n').count();
      throw InputException.at(file, line, "this is not UTF-8 text; save the file as UTF-8");
    }
    return text.toString();
  }

  /** Without a byte-order mark, and with plain line ends. */
  public static String normalize(String text) {
    return (text.startsWith("\uFEFF") ? text.substring(1) : text).replaceAll("\r\n?", "\n");
  }

  /** The top table of normalized text. */
  public static Entry parse(String text, String source) {
    requireSmall(text.length(), source);
    TomlParseResult result = Toml.parse(text);
    if (result.hasErrors()) {
      TomlParseError first = result.errors().get(0);
      throw new Place(source + ":" + first.position().line())
          .error("not valid TOML: " + first.getMessage());
    }
    return new Entry(source, 1, "model", result);
  }

  private static void requireSmall(int length, String source) {
    if (length > MAX_BYTES) {
      throw new InputException(source + ": a model file may have at most " + MAX_BYTES + " bytes");
    }
  }
}
