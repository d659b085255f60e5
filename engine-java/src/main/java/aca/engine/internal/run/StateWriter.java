package aca.engine.internal.run;

import aca.common.RunException;
import aca.common.internal.IoErrors;
import java.io.IOException;
import java.io.OutputStream;

/** Writes a run's final lattice to a stream, a byte a site. */
record StateWriter(OutputStream out) implements Watcher {
  @Override
  public void finish(Frame frame) {
    frame.export().accept(this::write);
  }

  private void write(byte[] states, int length) {
    try {
      out.write(states, 0, length);
    } catch (IOException e) {
      throw new RunException("cannot write the final state: " + IoErrors.describe(e), e);
    }
  }
}
