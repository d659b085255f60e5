package aca.engine.internal.spi;

import java.io.IOException;
import java.io.InputStream;

/** The point at which a run goes on. Every rank has it, and its checksum has been verified. */
public interface Saved {
  double iteration();

  /** A new buffered stream of what {@link Engine#save} wrote. The caller closes it. */
  InputStream open() throws IOException;
}
