package aca.engine.internal.run;

import aca.common.InputException;
import aca.common.internal.IoErrors;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Keeps two jobs out of one folder. The system drops the lock of a process that is killed. */
public final class FolderLock {
  private FolderLock() {}

  /** Opens or creates a file, and holds it until the channel is closed. */
  public static FileChannel open(Path file) {
    try {
      FileChannel channel =
          FileChannel.open(
              file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
      if (isTaken(channel)) {
        channel.close();
        throw new InputException(file.getParent() + " is in use by a job that is still running");
      }
      return channel;
    } catch (IOException e) {
      throw new InputException("cannot write " + file + ": " + IoErrors.describe(e));
    }
  }

  private static boolean isTaken(FileChannel channel) {
    try {
      // A byte far past the end, since on Windows a lock would keep readers out.
      return channel.tryLock(Long.MAX_VALUE - 1, 1, false) == null;
    } catch (OverlappingFileLockException e) {
      return true;
    } catch (IOException e) {
      // Some clusters' file systems have no locks, and must still work.
      return false;
    }
  }
}
